namespace NanoMonitor.Bench.Records;

/// <summary>Bounds far beyond any real recording. A header that passes one is refused before anything is allocated for it.</summary>
internal static class RecordLimits
{
    public const int MaxSignals = 1024;
    public const int MaxDays = 366;
    public const double MaxRateHz = 100_000;
    public const double MinRateHz = 1e-4;

    /// <summary>The samples of all signals in one WFDB frame or EDF data record.</summary>
    public const int MaxFrameSamples = 1 << 24;

    public static void CheckRate(string path, double rateHz)
    {
        if (rateHz is not (>= MinRateHz and <= MaxRateHz))
        {
            throw new RecordingException(path, $"a rate of {rateHz:G6} samples a second is not believable");
        }
    }

    public static void CheckDuration(string path, double seconds)
    {
        if (seconds > MaxDays * TimeSpan.SecondsPerDay)
        {
            throw new RecordingException(path, $"a length of {seconds / TimeSpan.SecondsPerDay:G4} days is not believable");
        }
    }
}
