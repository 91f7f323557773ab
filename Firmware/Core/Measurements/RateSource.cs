namespace NanoMonitor.Firmware.Core.Measurements;

/// <summary>Where the displayed heart rate comes from.</summary>
public enum RateSource
{
    Ecg,
    Pleth,
    Arterial,
    Fused,
}

public static class RateSourceName
{
    /// <summary>The name in files and on the console.</summary>
    public static string Of(RateSource source) => source switch
    {
        RateSource.Ecg => "ecg",
        RateSource.Pleth => "pleth",
        RateSource.Arterial => "abp",
        _ => "fused",
    };
}
