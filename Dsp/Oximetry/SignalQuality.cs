using NanoMonitor.Dsp.Pulses;

namespace NanoMonitor.Dsp.Oximetry;

/// <summary>
/// The signal quality, SQ, of one pulse: the published formula from 0 to 100, and the factors that it leaves out, from 0 to 1000.
/// </summary>
public static class SignalQuality
{
    /// <summary>The unit of light level, in pA for each mA. The formula's 25 is then a tenth of what passes through a finger.</summary>
    public const int LightUnit = 2000;

    private const int LeastModulationPpm = 500;
    private const int MostModulationPpm = 300_000;
    private const int LeastRatioPermille = 200;
    private const int MostRatioPermille = 3500;
    private const int ShortestPeriodMs = 190;

    // A dicrotic wave of half the pulse's height gives 300.
    private const int CleanPathPercent = 300;
    private const int ShakenPathPercent = 500;

    // On the generic curve, 40 is one point of SpO2.
    private const int SameRatioPermille = 50;
    private const int OtherRatioPermille = 250;

    /// <summary>SQ1 (SQ2 / 100) (SQ3 / 100).</summary>
    public static int Published(int overlapPercent, int minMaxMin, int lightLevel)
    {
        int overlap = IntMath.Clamp(100 - (5 * (96 - overlapPercent)), 0, 100);
        int shape = IntMath.Clamp(100 - ((minMaxMin - 16000 + 35) / 70), 0, 100);
        int light = IntMath.Clamp(100 - (5 * (25 - lightLevel)), 50, 100);
        return ((overlap * shape * light) + 5000) / 10_000;
    }

    /// <summary>Whether blood could have made a pulse of this depth, colour and period.</summary>
    public static bool IsPlausible(int modulationPpm, int ratioPermille, int periodMs) =>
        modulationPpm is >= LeastModulationPpm and <= MostModulationPpm
        && ratioPermille is >= LeastRatioPermille and <= MostRatioPermille
        && periodMs >= ShortestPeriodMs;

    public static int PathFactor(int pathLengthPercent) => Membership.Falling(pathLengthPercent, CleanPathPercent, ShakenPathPercent);

    /// <summary>For the change from one ratio to the next, in proportion above a ratio of 1, where each pulse's error is larger.</summary>
    public static int RatioFactor(int ratioPermille, int earlierPermille) => Membership.Falling(
        IntMath.Abs(ratioPermille - earlierPermille) * 1000 / IntMath.Max(earlierPermille, 1000), SameRatioPermille, OtherRatioPermille);
}
