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
    private const int Slots = Capacity + 1;
    private const int UsualIntervals = 12;
    private const int SlowIntervals = 4;
    private const int SlowIntervalMs = 1200;
    private const int MsPerMinute = 60_000;

    // Running totals, so that any span is one subtraction. They may wrap: the differences stay right.
    private readonly int[] _totalsMs = new int[Slots];
    private int _newest;
    private int _slowRun;

    public void Add(int intervalMs)
    {
        int[] totalsMs = _totalsMs;
        int newest = _newest;
        int totalMs = totalsMs[newest] + intervalMs;
        _newest = newest = (newest + 1) % Slots;
        totalsMs[newest] = totalMs;
        int count = Count < Capacity ? ++Count : Capacity;
        int slowRun = _slowRun = intervalMs <= SlowIntervalMs ? 0 : IntMath.Min(_slowRun + 1, SlowIntervals);

        int intervals = slowRun >= SlowIntervals - 1 ? SlowIntervals : UsualIntervals;
        intervals = count < intervals ? count : intervals;
        int spanMs = SpanMs = totalMs - totalsMs[(newest + Slots - intervals) % Slots];
        Bpm = intervals < 2 ? 0 : ((MsPerMinute * intervals) + (spanMs >> 1)) / spanMs;
    }

    /// <summary>The time that the last few intervals took. There must be that many.</summary>
    public int SpanOfLastMs(int intervals) => _totalsMs[_newest] - _totalsMs[(_newest + Slots - intervals) % Slots];

    /// <summary>The shortest of the last few intervals. There must be that many.</summary>
    public int ShortestOfLastMs(int intervals)
    {
        int shortestMs = int.MaxValue;
        for (int age = 1; age <= intervals; age++)
        {
            shortestMs = IntMath.Min(shortestMs, SpanOfLastMs(age) - SpanOfLastMs(age - 1));
        }

        return shortestMs;
    }

    /// <summary>The mean rate over the last few intervals, in tenths of a beat a minute; 0 if there are fewer.</summary>
    public int DeciBpmOfLast(int intervals) => Count < intervals ? 0 : 10 * MsPerMinute * intervals / SpanOfLastMs(intervals);

    public void Clear() => Bpm = SpanMs = Count = _slowRun = 0;
}
