namespace NanoMonitor.Dsp.Ecg;

/// <summary>The latest heartbeats, numbered from power-on. A beat is final once it is here; its object is reused later.</summary>
public sealed class BeatLog
{
    public const int Capacity = 16;

    public long Count;

    private readonly Beat[] _beats = new Beat[Capacity];

    public BeatLog()
    {
        for (int i = 0; i < Capacity; i++)
        {
            _beats[i] = new Beat();
        }
    }

    public Beat At(long index) => _beats[(int)index & (Capacity - 1)];

    /// <summary>The next beat, for the caller to fill in.</summary>
    public Beat Add() => _beats[(int)Count++ & (Capacity - 1)];
}
