namespace NanoMonitor.Dsp.Rate;

/// <summary>
/// Kalman fusion of any number of rate sources. The best source paces it: each of its heartbeats is mixed with the
/// others' measurements of the same heartbeat, weighted by their innovations. It runs 0.8 s behind, for the pulse to arrive.
/// </summary>
public sealed class RateFusion(FusionSource[] sources)
{
    /// <summary>The quality from which a source is believed whatever its rhythm.</summary>
    public const int CleanQuality = 75;

    /// <summary>The fused rate, averaged over heartbeats like any other.</summary>
    public readonly RateAverage Average = new();

    /// <summary>The latest heartbeat's mixed rate, bpm × 256.</summary>
    public int MixedQ8;

    /// <summary>Follows the variation that every source shares, which is the heart's own: it is high in atrial fibrillation.</summary>
    public int ProcessNoiseQ8 = RateKalman.PublishedProcessNoiseQ8;

    /// <summary>Every source has been erratic for some time, each in its own way: there is no rate to give.</summary>
    public bool IsMovement;

    private const int WaitForPulseMs = 800;
    private const int StaleAfterMs = 4500;
    private const int MaxProcessNoiseBpm2 = 200;
    private const int RestlessBpm2 = 20 * 20;
    private const int MovementAfterMs = 5000;

    private long _fusedToMs;
    private long _calmMs;

    public void Add(FusionSource source, long timeMs, int intervalMs, int quality) =>
        source.Add(timeMs, intervalMs, quality, ProcessNoiseQ8);

    /// <summary>Mixes the heartbeats that every source has had time to report. Call it at least once a second.</summary>
    public void Fuse(long nowMs)
    {
        FusionSource? leader = Review(nowMs);
        if (leader == null)
        {
            IsMovement = false;
            _calmMs = nowMs;
            Average.Clear();
            return;
        }

        for (int slot = leader.FirstAfter(_fusedToMs); slot >= 0; slot = leader.FirstAfter(_fusedToMs))
        {
            if (leader.TimesMs[slot] > nowMs - WaitForPulseMs)
            {
                break;
            }

            MixedQ8 = Mix(leader, slot);
            Average.Add(IntMath.DivideRounded(60_000 << 8, MixedQ8));
            _fusedToMs = leader.TimesMs[slot];
        }
    }

    private static bool Agree(int aQ8, int bQ8) => (aQ8 > bQ8 ? aQ8 - bQ8 : bQ8 - aQ8) <= aQ8 >> 3;

    private int Mix(FusionSource leader, int leaderSlot)
    {
        int leaderQ8 = leader.RatesQ8[leaderSlot];
        long beatMs = leader.TimesMs[leaderSlot];
        int halfIntervalMs = (30_000 << 8) / leaderQ8;

        // In bigeminy only every other beat may give a pulse, and that steady half rate would outweigh the truth.
        bool mustAgree = leader.IsEcg && leader.Quality >= CleanQuality;
        long weighted = leaderQ8;
        long weights = 1;
        foreach (FusionSource source in sources)
        {
            int slot = source == leader ? leaderSlot : source.FirstAfter(beatMs - halfIntervalMs);
            if (slot >= 0 && source.TimesMs[slot] <= beatMs + halfIntervalMs && (!mustAgree || Agree(leaderQ8, source.RatesQ8[slot])))
            {
                weighted += (long)source.Weights[slot] * source.RatesQ8[slot];
                weights += source.Weights[slot];
            }
        }

        return (int)(weighted / weights);
    }

    // Chooses the leader, adapts the process noise and judges movement, from the sources that are still reporting.
    private FusionSource? Review(long timeMs)
    {
        FusionSource? leader = null;
        int bestStanding = -1;
        int leastUnrestBpm2 = int.MaxValue;
        foreach (FusionSource source in sources)
        {
            if (timeMs - source.LatestMs < StaleAfterMs)
            {
                leastUnrestBpm2 = source.UnrestBpm2 < leastUnrestBpm2 ? source.UnrestBpm2 : leastUnrestBpm2;
                int standing = bestStanding == int.MaxValue ? 0 : StandingOf(source, timeMs);
                if (standing > bestStanding)
                {
                    bestStanding = standing;
                    leader = source;
                }
            }
        }

        if (leader == null)
        {
            return null;
        }

        ProcessNoiseQ8 = IntMath.Clamp(leastUnrestBpm2 >> 1, RateKalman.PublishedProcessNoiseQ8 >> 8, MaxProcessNoiseBpm2) << 8;
        if (leastUnrestBpm2 < RestlessBpm2 || leader.Quality >= CleanQuality || IsConfirmed(leader, timeMs))
        {
            _calmMs = timeMs;
        }

        IsMovement = timeMs - _calmMs > MovementAfterMs;
        return leader;
    }

    // A clean lead ranks above any pulse, the first clean lead above the second, and a source that has missed its beat last.
    private int StandingOf(FusionSource source, long timeMs)
    {
        if ((timeMs - source.LatestMs - WaitForPulseMs) * source.Filter.RateQ8 > 2 * (60_000 << 8))
        {
            return 0;
        }

        return source.IsEcg && source.Quality >= CleanQuality
            ? int.MaxValue
            : 1 + FusionSource.WeightOf(source.UnrestBpm2, 0, ProcessNoiseQ8 >> 8, source.Quality);
    }

    // An ECG and a pulse that jump about together are a heart in fibrillation, not movement.
    private bool IsConfirmed(FusionSource leader, long timeMs)
    {
        foreach (FusionSource source in sources)
        {
            if (source.IsEcg != leader.IsEcg && timeMs - source.LatestMs < StaleAfterMs && AgreeLately(leader, source))
            {
                return true;
            }
        }

        return false;
    }

    private static bool AgreeLately(FusionSource a, FusionSource b)
    {
        const int Needed = 3;
        int agreeing = 0;
        long fromMs = a.LatestMs - StaleAfterMs;
        for (int slot = a.FirstAfter(fromMs); slot >= 0; slot = a.NextAfter(slot))
        {
            int other = b.FirstAfter(a.TimesMs[slot] - ((30_000 << 8) / a.RatesQ8[slot]));
            agreeing += other < 0 ? 0 : Agree(a.RatesQ8[slot], b.RatesQ8[other]) ? 1 : -1;
        }

        return agreeing >= Needed;
    }
}
