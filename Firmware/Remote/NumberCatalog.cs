using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Remote;

/// <summary>The numbers that the console and the stream offer. Both know a number by its place here, so new ones go at the end.</summary>
public static class NumberCatalog
{
    public const string Names =
        "hr spo2 pulse sq perfusion resp abp_sys abp_dia abp_mean temp_c cuff_sys cuff_dia hr_ecg hr_pleth hr_abp hr_fused hr_selected pri";

    public const int Count = 18;

    /// <summary>The stream carries those that the screen shows, which come first.</summary>
    public const int StreamedCount = 12;

    public const int TemperaturePlace = 9;

    private const int PerfusionPlace = 4;
    private const int RespirationPlace = 5;
    private const int PriPlace = 17;

    /// <summary>How many of the reading's digits lie after the decimal point.</summary>
    public static int DecimalsAt(int place) => place switch
    {
        PerfusionPlace => 2,
        RespirationPlace or TemperaturePlace => 1,
        PriPlace => 3,
        _ => 0,
    };

    public static Reading ReadingAt(Vitals vitals, int place) => place switch
    {
        0 => vitals.HeartRate,
        1 => vitals.Spo2Percent,
        2 => vitals.PulseRate,
        3 => vitals.Spo2Quality,
        PerfusionPlace => vitals.PerfusionCentiPercent,
        RespirationPlace => vitals.RespirationDeciRate,
        6 => vitals.SystolicMmHg,
        7 => vitals.DiastolicMmHg,
        8 => vitals.MeanMmHg,
        TemperaturePlace => vitals.TemperatureDeciC,
        10 => vitals.CuffSystolicMmHg,
        11 => vitals.CuffDiastolicMmHg,
        12 => vitals.EcgRate,
        13 => vitals.PlethRate,
        14 => vitals.ArterialRate,
        15 => vitals.FusedRate,
        16 => vitals.SelectedRate,
        _ => vitals.PriPermille,
    };

    /// <summary>Writes a fixed-point value: 385 with one decimal is "38.5".</summary>
    public static string Format(long value, int decimals)
    {
        if (decimals == 0)
        {
            return value.ToString();
        }

        string digits = (value < 0 ? -value : value).ToString();
        digits = digits.Length > decimals ? digits : new string('0', decimals + 1 - digits.Length) + digits;
        int point = digits.Length - decimals;
        return (value < 0 ? "-" : "") + digits.Substring(0, point) + "." + digits.Substring(point);
    }
}
