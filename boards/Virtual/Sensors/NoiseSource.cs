namespace NanoMonitor.Virtual.Sensors;

/// <summary>Seeded pseudo-random numbers that are the same on the desktop and on nanoCLR.</summary>
internal sealed class NoiseSource(int seed)
{
    private long _state = (seed * 0x2545F4914F6CDD1DL) + 1;

    /// <summary>Evenly spread from 0 to just under <paramref name="limit"/>.</summary>
    public int Below(int limit) => (int)((((Next() >> 33) & 0x7FFFFFFF) * limit) >> 31);

    /// <summary>Within ±<paramref name="peak"/>, with a triangular spread: its r.m.s. is 0.41 of the peak.</summary>
    public int Within(int peak)
    {
        long bits = Next();
        return (int)(((((bits >> 48) & 0xFFFF) - ((bits >> 32) & 0xFFFF)) * peak + 0x8000) >> 16);
    }

    private long Next() => _state = (_state * 6_364_136_223_846_793_005L) + 1_442_695_040_888_963_407L;
}
