namespace NanoMonitor.Virtual.Patients;

/// <summary>The shapes that synthetic signals are made of. Each is a pure function of time, in integers.</summary>
public static class Waves
{
    /// <summary>The full scale of a shape.</summary>
    public const int One = 4096;

    /// <summary>A smooth hump of the given height at offset 0, and nothing beyond its half-width.</summary>
    public static int Hump(int offsetUs, int halfWidthUs, int height)
    {
        if (offsetUs <= -halfWidthUs || offsetUs >= halfWidthUs)
        {
            return 0;
        }

        int position = (int)((long)offsetUs * One / halfWidthUs);
        int parabola = One - (position * position / One);
        return height * (parabola * parabola / One) / One;
    }

    /// <summary>A sine within ±<see cref="One"/>, good to 0.2 %, of a phase that is not negative and in 65536ths of a turn.</summary>
    public static int Sine(long phase)
    {
        int half = (int)(phase & 0x7FFF);
        int parabola = (half * (0x8000 - half)) >> 16;
        int value = parabola - (parabola * (One - parabola) / One * 9 / 40);
        return (phase & 0x8000) == 0 ? value : -value;
    }

    public static int Sine(long timeUs, int frequencyMilliHz) => Sine(timeUs % 1_000_000_000 * frequencyMilliHz / 15_625 * 1024 / 1000);

    /// <summary>Eases from 0 to <see cref="One"/> as <paramref name="part"/> goes from 0 to <paramref name="whole"/>.</summary>
    public static int Ease(int part, int whole)
    {
        int x = (int)((long)part * One / whole);
        return x * x / One * ((3 * One) - (2 * x)) / One;
    }

    /// <summary>A number within ±<see cref="One"/>, evenly spread, that depends only on the seed and the key.</summary>
    public static int Random(int seed, long key)
    {
        int mixed = ((int)key * 1_540_483_477) + ((int)(key >> 32) * 40_503) + (seed * 668_265_263);
        mixed = (mixed ^ ((mixed >> 15) & 0x1FFFF)) * 739_982_445;
        mixed = (mixed ^ ((mixed >> 12) & 0xFFFFF)) * 695_872_825;
        return (mixed ^ ((mixed >> 15) & 0x1FFFF)) >> 19;
    }

    /// <summary>Noise within ±<see cref="One"/> that glides to a new random value at each step.</summary>
    public static int Wander(int seed, long timeUs, int stepUs)
    {
        long step = timeUs / stepUs;
        int from = Random(seed, step);
        return from + ((Random(seed, step + 1) - from) * Ease((int)(timeUs - (step * stepUs)), stepUs) / One);
    }
}
