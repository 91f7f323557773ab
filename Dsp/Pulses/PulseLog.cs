namespace NanoMonitor.Dsp.Pulses;

/// <summary>The latest pulses, numbered from power-on. A pulse is final once it is here; its object is reused later.</summary>
public sealed class PulseLog
{
    /// <summary>Over a second and a half of the fastest pulse. Every reader comes round at least once a second.</summary>
    public const int Capacity = 8;

    public long Count;

    private readonly Pulse[] _pulses = new Pulse[Capacity];

    public PulseLog()
    {
        for (int i = 0; i < Capacity; i++)
        {
            _pulses[i] = new Pulse();
        }
    }

    public Pulse At(long index) => _pulses[(int)index & (Capacity - 1)];

    /// <summary>The next pulse, for the caller to fill in.</summary>
    public Pulse Add() => _pulses[(int)Count++ & (Capacity - 1)];
}
