namespace NanoMonitor.Dsp.Pulses;

/// <summary>
/// The pulse regularity index (PRI) of the latest five detections: high when their mean interval is one that a heart could keep,
/// and either their intervals or their heights are even. It says nothing of size or shape: see <see cref="PulseQuality"/>.
/// </summary>
public static class PulseRegularity
{
    public const int Detections = 5;

    /// <summary>An index above this speaks against an arrest. The adult figure is the published one; the others are unvalidated.</summary>
    public static int ThresholdPermille(PatientCategory category) => category == PatientCategory.Neonate ? 600 : 500;

    // Deviation over mean, in 10,000ths.
    private const int EvenSpread = 1000;
    private const int UnevenSpread = 2000;

    /// <summary>0 to 1000. It is 0 unless all five are real pulses with no gap between them.</summary>
    public static int IndexPermille(PulseLog pulses, PatientCategory category)
    {
        long first = pulses.Count - Detections;
        if (first < 0)
        {
            return 0;
        }

        int intervalSum = 0;
        int heightSum = 0;
        long intervalSquares = 0;
        long heightSquares = 0;
        for (int i = 0; i < Detections; i++)
        {
            Pulse pulse = pulses.At(first + i);
            int intervalMs = i == 0 ? 0 : pulse.IntervalMs;
            if (pulse.IsForced || (i > 0 && intervalMs == 0))
            {
                return 0;
            }

            int height = pulse.Amplitude;
            intervalSum += intervalMs;
            intervalSquares += (long)intervalMs * intervalMs;
            heightSum += height;
            heightSquares += (long)height * height;
        }

        int even = Evenness(intervalSum, intervalSquares, Detections - 1);
        if (even < Membership.Full)
        {
            even = IntMath.Max(even, Evenness(heightSum, heightSquares, Detections));
        }

        return IntMath.Min(Reasonableness(intervalSum / (Detections - 1), category), even);
    }

    // A young heart runs faster, and a slow pulse in an infant is no reassurance.
    private static int Reasonableness(int meanMs, PatientCategory category) => category switch
    {
        PatientCategory.Neonate => IntMath.Min(Membership.Rising(meanMs, 160, 280), Membership.Falling(meanMs, 800, 1200)),
        PatientCategory.Child => IntMath.Min(Membership.Rising(meanMs, 180, 320), Membership.Falling(meanMs, 1200, 1600)),
        _ => IntMath.Min(Membership.Rising(meanMs, 200, 400), Membership.Falling(meanMs, 1500, 2000)),
    };

    private static int Evenness(int sum, long squares, int count)
    {
        long sumSquared = (long)sum * sum;
        if (sumSquared == 0)
        {
            return 0;
        }

        // Most pulses are plainly even or plainly not, which spares the square root.
        long scatter = (count * squares) - sumSquared;
        return scatter * 100 <= sumSquared ? Membership.Full
            : scatter * 25 >= sumSquared ? 0
            : Membership.Falling((int)(IntMath.Sqrt(scatter * 10_000) * 100L / sum), EvenSpread, UnevenSpread);
    }
}
