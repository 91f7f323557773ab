namespace NanoMonitor.Firmware.Core.Alarms;

/// <summary>The latest events, numbered from power-on. Packed into arrays, each takes 12 bytes; an object would take 72.</summary>
public sealed class EventLog
{
    public const int Capacity = 128;

    public long Count;

    /// <summary>The time that new entries get. The loop sets it on each tick.</summary>
    public long NowMs;

    private const int Mask = Capacity - 1;

    // The time takes 39 bits, which last 17 years. Below it are a byte each for the kind, the subject and the reason.
    private const int TimeShift = 24;
    private const int KindShift = 16;
    private const int SubjectShift = 8;

    private readonly long[] _events = new long[Capacity];
    private readonly int[] _values = new int[Capacity];

    /// <summary>The number of the oldest event still held.</summary>
    public long Oldest => Count > Capacity ? Count - Capacity : 0;

    public void Add(EventKind kind, int subject, Reason reason, int value)
    {
        int slot = (int)Count++ & Mask;
        int what = ((int)kind << KindShift) + (subject << SubjectShift) + (int)reason;
        _events[slot] = (NowMs << TimeShift) + what;
        _values[slot] = value;
    }

    public long TimeMsAt(long index) => _events[(int)index & Mask] >> TimeShift;

    public EventKind KindAt(long index) => (EventKind)(((int)_events[(int)index & Mask] >> KindShift) & 0xFF);

    public int SubjectAt(long index) => ((int)_events[(int)index & Mask] >> SubjectShift) & 0xFF;

    public Reason ReasonAt(long index) => (Reason)((int)_events[(int)index & Mask] & 0xFF);

    public int ValueAt(long index) => _values[(int)index & Mask];
}
