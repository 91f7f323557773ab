namespace NanoMonitor.Dsp.Signals;

/// <summary>The times of the latest pacemaker pulses, from the front-end's pace channel.</summary>
public sealed class PaceMarks
{
    public const int Capacity = 8;

    public long Count;

    private readonly long[] _timesMs = new long[Capacity];

    public void Add(long timeMs) => _timesMs[(int)Count++ & (Capacity - 1)] = timeMs;

    public long TimeMsAt(long index) => _timesMs[(int)index & (Capacity - 1)];
}
