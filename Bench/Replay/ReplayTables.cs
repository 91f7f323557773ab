using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Replay;

/// <summary>Writes a replay's three CSV files. Other tools read them by column name: add columns at the end, and rename none.</summary>
internal sealed class ReplayTables : IReplayObserver, IDisposable
{
    private static readonly (string Name, Func<Vitals, string> Text)[] VitalsColumns =
    [
        ("hr", v => Text(v.HeartRate)),
        ("hr_source", v => v.HeartRate.IsValid ? RateSourceName.Of(v.HeartRateSource) : ""),
        ("hr_ecg", v => Text(v.EcgRate)),
        ("hr_pleth", v => Text(v.PlethRate)),
        ("hr_abp", v => Text(v.ArterialRate)),
        ("hr_fused", v => Text(v.FusedRate)),
        ("hr_selected", v => Text(v.SelectedRate)),
        ("pri", v => Text(v.PriPermille, decimals: 3)),
        ("spo2", v => Text(v.Spo2Percent)),
        ("sq", v => Text(v.Spo2Quality)),
        ("resp", v => Text(v.RespirationDeciRate, decimals: 1)),
        ("abp_sys", v => Text(v.SystolicMmHg)),
        ("abp_dia", v => Text(v.DiastolicMmHg)),
        ("abp_mean", v => Text(v.MeanMmHg)),
        ("temp_c", v => Text(v.TemperatureDeciC, decimals: 1)),
        ("perfusion", v => Text(v.PerfusionCentiPercent, decimals: 2)),
    ];

    private readonly CsvWriter _beats;
    private readonly CsvWriter _vitals;
    private readonly CsvWriter _alarms;

    /// <param name="create">Creates the output file that ends with a suffix.</param>
    public ReplayTables(Func<string, Stream> create)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" };
        _beats = new CsvWriter(new StreamWriter(create(".beats.csv")), configuration);
        _vitals = new CsvWriter(new StreamWriter(create(".vitals.csv")), configuration);
        _alarms = new CsvWriter(new StreamWriter(create(".alarms.csv")), configuration);
        WriteRow(_beats, "time_s", "source", "label", "quality");
        WriteRow(_vitals, ["time_s", .. VitalsColumns.Select(column => column.Name)]);
        WriteRow(_alarms, "time_s", "alarm", "event", "reason");
    }

    public static string NameOf(EventKind kind) => kind.ToString().ToLowerInvariant();

    public void OnDetection(Detection detection)
    {
        string label = detection.Source != RateSource.Ecg ? "" : detection.IsVentricular ? "V" : "N";
        WriteRow(_beats, Fixed(detection.TimeMs, 3), RateSourceName.Of(detection.Source), label, Fixed(detection.Quality, 0));
    }

    public void OnAlarm(AlarmEvent alarm) =>
        WriteRow(_alarms, Fixed(alarm.TimeMs, 3), AlarmCatalog.NameOf(alarm.Alarm), NameOf(alarm.Kind), alarm.Reason);

    public void OnSecond(long second, Vitals vitals)
    {
        _vitals.WriteField(Fixed(second, 0));
        foreach (var (_, text) in VitalsColumns)
        {
            _vitals.WriteField(text(vitals));
        }

        _vitals.NextRecord();
    }

    public void Dispose()
    {
        _beats.Dispose();
        _vitals.Dispose();
        _alarms.Dispose();
    }

    private static string Text(Reading reading, int decimals = 0) => reading.IsValid ? Fixed(reading.Value, decimals) : "";

    private static string Fixed(long value, int decimals) =>
        (value * new decimal(1, 0, 0, isNegative: false, scale: (byte)decimals)).ToString(CultureInfo.InvariantCulture);

    private static void WriteRow(CsvWriter table, params ReadOnlySpan<string> cells)
    {
        foreach (string cell in cells)
        {
            table.WriteField(cell);
        }

        table.NextRecord();
    }
}
