namespace NanoMonitor.Dsp.Rate;

/// <summary>One source of beat-to-beat rates for <see cref="RateFusion"/>: its filter, and its last few measurements.</summary>
/// <param name="lagMs">How long after the R wave this source usually sees a heartbeat: 0 for an ECG lead.</param>
public sealed class FusionSource(int lagMs)
{
    public readonly bool IsEcg = lagMs == 0;

    /// <summary>The mean square of about the last four innovations, in bpm².</summary>
    internal int UnrestBpm2;

    /// <summary>The signal's quality. It falls at once and recovers over several beats, since noise has quiet moments.</summary>
    internal int Quality = 100;
    internal long LatestMs = long.MinValue / 2;

    internal readonly long[] TimesMs = new long[Capacity];
    internal readonly int[] RatesQ8 = new int[Capacity];
    internal readonly int[] Weights = new int[Capacity];
    internal readonly RateKalman Filter = new();

    private const int Capacity = 8;
    private const int MinIntervalMs = 150;
    private const int QualityRecovery = 3;
    private const int MaxInnovationBpm = 100;
    private const int FastIntervalMs = 400;

    private int _newest;
    private bool _skipsIfFast;

    /// <summary>
    /// A measurement's weight: the published 1 / e², floored by the process noise so that a zero innovation cannot take all.
    /// Recent innovations count too, or noise would win whenever it landed near its own estimate.
    /// </summary>
    public static int WeightOf(int innovationBpm2, int unrestBpm2, int processNoiseBpm2, int quality) =>
        (quality * quality << 8) / (innovationBpm2 + (unrestBpm2 >> 1) + processNoiseBpm2);

    internal void Add(long timeMs, int intervalMs, int quality, int processNoiseQ8)
    {
        // Over 150 a minute every other beat is plenty, and the processor is at its busiest.
        if (_skipsIfFast && intervalMs < FastIntervalMs)
        {
            _skipsIfFast = false;
            return;
        }

        _skipsIfFast = intervalMs < FastIntervalMs;
        int rateQ8 = (60_000 << 8) / (intervalMs > MinIntervalMs ? intervalMs : MinIntervalMs);
        int innovationQ8 = Filter.Update(rateQ8, processNoiseQ8);
        int innovationBpm = ((innovationQ8 < 0 ? -innovationQ8 : innovationQ8) + 128) >> 8;
        int innovationBpm2 = innovationBpm < MaxInnovationBpm ? innovationBpm * innovationBpm : MaxInnovationBpm * MaxInnovationBpm;
        Quality = quality < Quality + QualityRecovery ? quality : Quality + QualityRecovery;
        int slot = _newest = (_newest + 1) & (Capacity - 1);
        TimesMs[slot] = LatestMs = timeMs - lagMs;
        RatesQ8[slot] = rateQ8;
        Weights[slot] = WeightOf(innovationBpm2, UnrestBpm2, processNoiseQ8 >> 8, Quality);
        UnrestBpm2 += (innovationBpm2 - UnrestBpm2) >> 2;
    }

    /// <summary>The slot of the measurement after this one, or -1.</summary>
    internal int NextAfter(int slot) => slot == _newest ? -1 : (slot + 1) & (Capacity - 1);

    /// <summary>The slot of the earliest measurement after a time, or -1.</summary>
    internal int FirstAfter(long timeMs)
    {
        // Slots that were never filled hold time 0.
        timeMs = timeMs < 0 ? 0 : timeMs;
        long[] timesMs = TimesMs;
        int newest = _newest;
        int earlier = newest;
        int beyond = newest - Capacity;
        while (earlier > beyond && timesMs[earlier & (Capacity - 1)] > timeMs)
        {
            earlier--;
        }

        return earlier == newest ? -1 : (earlier + 1) & (Capacity - 1);
    }
}
