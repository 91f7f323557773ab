namespace NanoMonitor.Dsp.Respiration;

/// <summary>The breathing rate over the last half-minute or sixteen breaths, whichever is shorter.</summary>
public sealed class BreathRate
{
    /// <summary>Tenths of a breath a minute; 0 until there are two intervals.</summary>
    public int DeciPerMinute;

    /// <summary>The intervals are too erratic to be breathing alone.</summary>
    public bool IsErratic;

    /// <summary>After this long the next breath is late.</summary>
    internal int OverdueMs = FirstOverdueMs;

    private const int Capacity = 16;
    private const int WindowMs = 30_000;
    private const int LongestIntervalMs = 20_000;
    private const int LeastIntervals = 2;
    private const int FirstOverdueMs = 4000;
    private const int LatestOverdueMs = 8000;

    // The mean change from one interval to the next, as a share of the mean interval.
    private const int ErraticPercent = 45;

    private readonly short[] _intervalsMs = new short[Capacity];
    private int _newest;
    private int _count;

    public void Clear()
    {
        _count = DeciPerMinute = 0;
        IsErratic = false;
        OverdueMs = FirstOverdueMs;
    }

    /// <summary>Takes the interval between two breaths. One that is an apnoea starts the average afresh.</summary>
    public void Add(int intervalMs)
    {
        if (intervalMs > LongestIntervalMs)
        {
            Clear();
            return;
        }

        short[] intervals = _intervalsMs;
        int newest = _newest = (_newest + 1) & (Capacity - 1);
        int count = _count = _count < Capacity ? _count + 1 : Capacity;
        intervals[newest] = (short)intervalMs;
        int sumMs = intervalMs;
        int changeMs = 0;
        int used = 1;
        for (int later = intervalMs; used < count; used++)
        {
            int earlier = intervals[(newest - used) & (Capacity - 1)];
            if (sumMs + earlier > WindowMs && used >= LeastIntervals)
            {
                break;
            }

            sumMs += earlier;
            changeMs += earlier > later ? earlier - later : later - earlier;
            later = earlier;
        }

        DeciPerMinute = used < LeastIntervals ? 0 : IntMath.DivideRounded(600_000 * used, sumMs);
        IsErratic = changeMs * 100 > sumMs * ErraticPercent;
        OverdueMs = IntMath.Min(sumMs * 3 / (2 * used), LatestOverdueMs);
    }
}
