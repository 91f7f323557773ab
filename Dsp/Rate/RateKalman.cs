namespace NanoMonitor.Dsp.Rate;

/// <summary>
/// The scalar Kalman filter of one source's beat-to-beat rate, with the published constants. Rates are bpm × 256, up to
/// 400 bpm; variances are bpm² × 256, up to 500 bpm². At the published noise the gain settles at 0.5: a delay of one beat.
/// </summary>
public sealed class RateKalman
{
    public const int PublishedProcessNoiseQ8 = 5 << 8;

    public int RateQ8 = 80 << 8;
    public int VarianceQ8 = 100 << 8;

    private const int MeasurementNoiseQ8 = 10 << 8;
    private const int GainBits = 13;

    /// <summary>Takes in one measurement and returns its innovation: how far it was from the estimate.</summary>
    public int Update(int measuredQ8, int processNoiseQ8)
    {
        int predictedQ8 = VarianceQ8 + processNoiseQ8;
        int gain = (predictedQ8 << GainBits) / (predictedQ8 + MeasurementNoiseQ8);
        int innovationQ8 = measuredQ8 - RateQ8;
        RateQ8 += ((gain * innovationQ8) + (1 << (GainBits - 1))) >> GainBits;

        // K R equals (1 - K) V', and keeps its precision when K is near 1.
        VarianceQ8 = (gain * MeasurementNoiseQ8) >> GainBits;
        return innovationQ8;
    }
}
