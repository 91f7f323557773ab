namespace NanoMonitor.Firmware.Core.Alarms;

/// <summary>The latest events, numbered from power-on. Parallel arrays take 15 bytes an event; an object would take 72.</summary>
public sealed class EventLog
{
    public const int Capacity = 128;

    public long Count;

    /// <summary>The time that new entries get. The loop sets it on each tick.</summary>
    public long NowMs;

    private const int Mask = Capacity - 1;

    private readonly long[] _timesMs = new long[Capacity];
    private readonly byte[] _kinds = new byte[Capacity];
    private readonly byte[] _subjects = new byte[Capacity];
    private readonly byte[] _reasons = new byte[Capacity];
    private readonly int[] _values = new int[Capacity];

    /// <summary>The number of the oldest event still held.</summary>
    public long Oldest => Count > Capacity ? Count - Capacity : 0;

    public void Add(EventKind kind, int subject, Reason reason, int value)
    {
        int slot = (int)Count++ & Mask;
        _timesMs[slot] = NowMs;
        _kinds[slot] = (byte)kind;
        _subjects[slot] = (byte)subject;
        _reasons[slot] = (byte)reason;
        _values[slot] = value;
    }

    public long TimeMsAt(long index) => _timesMs[(int)index & Mask];

    public EventKind KindAt(long index) => (EventKind)_kinds[(int)index & Mask];

    public int SubjectAt(long index) => _subjects[(int)index & Mask];

    public Reason ReasonAt(long index) => (Reason)_reasons[(int)index & Mask];

    public int ValueAt(long index) => _values[(int)index & Mask];
}
