using NanoMonitor.Dsp.Pulses;

namespace NanoMonitor.Dsp.Rate;

/// <summary>Whether a pulse has carried on in the rhythm that the ECG had before it went quiet.</summary>
public static class RhythmMatch
{
    /// <summary>Fewer intervals than this are no rhythm to compare with.</summary>
    public const int LeastIntervals = 4;

    private const int MostIntervals = 8;
    private const int SlackPercent = 15;

    // By then the last beat's own pulse has come.
    private const int PulseLagMs = 500;

    /// <summary>
    /// True if, for two thirds of the time since the last beat, convincing pulses came at intervals like the last few beats'.
    /// An irregular rhythm, or a noisy ECG, makes that a wide range, and so asks little.
    /// </summary>
    public static bool Continues(RateAverage beats, long lastBeatMs, PulseLog pulses)
    {
        int shortestMs = int.MaxValue;
        int longestMs = 0;
        for (int age = IntMath.Min(beats.Count, MostIntervals); age > 0; age--)
        {
            int intervalMs = beats.SpanOfLastMs(age) - beats.SpanOfLastMs(age - 1);
            shortestMs = intervalMs < shortestMs ? intervalMs : shortestMs;
            longestMs = intervalMs > longestMs ? intervalMs : longestMs;
        }

        // An early beat may give no pulse, which joins two intervals.
        longestMs += longestMs * 4 > shortestMs * 5 ? shortestMs : 0;
        shortestMs = shortestMs * (100 - SlackPercent) / 100;
        longestMs = longestMs * (100 + SlackPercent) / 100;

        int allMs = 0;
        int alikeMs = 0;
        for (int age = 1; age <= PulseLog.Capacity; age++)
        {
            Pulse pulse = pulses.At(pulses.Count - age);
            int intervalMs = pulse.OnsetMs < lastBeatMs + PulseLagMs ? 0 : pulse.IntervalMs;
            allMs += intervalMs;
            alikeMs += pulse.Quality >= Pulse.ConvincingQuality && intervalMs >= shortestMs && intervalMs <= longestMs ? intervalMs : 0;
        }

        return alikeMs * 3 > allMs * 2;
    }
}
