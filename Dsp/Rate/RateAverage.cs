namespace NanoMonitor.Dsp.Rate;

/// <summary>
/// A rate from the last twelve intervals, which spans whole cycles of bigeminy and trigeminy. Once three in a row
/// exceed 1.2 s it takes the last four, so that a slow rate shows within seconds. Intervals are 1 to 60,000 ms.
/// </summary>
public sealed class RateAverage
{
    /// <summary>0 until two intervals are in.</summary>
    public int Bpm;

    /// <summary>The time that the averaged intervals cover.</summary>
    public int SpanMs;

    /// <summary>How many intervals are held, up to 16.</summary>
    public int Count;

    private const int Capacity = 16;
    private const int UsualIntervals = 12;
    private const int SlowIntervals = 4;
    private const int SlowIntervalMs = 1200;
    private const int MsPerMinute = 60_000;

    // Running totals, so that any span is one subtraction. They may wrap: the differences stay right.
    private readonly int[] _totalsMs = new int[Capacity + 1];
    private int _newest;
    private int _slowRun;

    public void Add(int intervalMs)
    {
        int totalMs = _totalsMs[_newest] + intervalMs;
        _newest = _newest == Capacity ? 0 : _newest + 1;
        _totalsMs[_newest] = totalMs;
        Count += Count < Capacity ? 1 : 0;
        _slowRun = intervalMs <= SlowIntervalMs ? 0 : IntMath.Min(_slowRun + 1, SlowIntervals);

        int intervals = IntMath.Min(Count, _slowRun >= SlowIntervals - 1 ? SlowIntervals : UsualIntervals);
        SpanMs = SpanOfLastMs(intervals);
        Bpm = intervals < 2 ? 0 : IntMath.DivideRounded(MsPerMinute * intervals, SpanMs);
    }

    /// <summary>The time that the last few intervals took. There must be that many.</summary>
    public int SpanOfLastMs(int intervals)
    {
        int oldest = _newest - intervals;
        return _totalsMs[_newest] - _totalsMs[oldest < 0 ? oldest + Capacity + 1 : oldest];
    }

    /// <summary>The mean rate over the last few intervals, in tenths of a beat a minute; 0 if there are fewer.</summary>
    public int DeciBpmOfLast(int intervals) => Count < intervals ? 0 : 10 * MsPerMinute * intervals / SpanOfLastMs(intervals);

    public void Clear() => Bpm = SpanMs = Count = _slowRun = 0;
}
