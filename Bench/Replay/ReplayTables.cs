using NanoMonitor.Bench.Records.Csv;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Firmware.Remote;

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

    private readonly CsvTable _beats;
    private readonly CsvTable _vitals;
    private readonly CsvTable _alarms;
    private readonly long _originMs;

    /// <param name="create">Creates the output file that ends with a suffix.</param>
    /// <param name="originMs">What the recording's clock reads at power-on.</param>
    public ReplayTables(Func<string, Stream> create, long originMs)
    {
        _originMs = originMs;
        _beats = new CsvTable(create(".beats.csv"), "time_s", "source", "label", "quality");
        _vitals = new CsvTable(create(".vitals.csv"), ["time_s", .. VitalsColumns.Select(column => column.Name)]);
        _alarms = new CsvTable(create(".alarms.csv"), "time_s", "alarm", "event", "reason");
    }

    public void OnDetection(Detection detection)
    {
        string label = detection.Source != RateSource.Ecg ? "" : detection.IsVentricular ? "V" : "N";
        _beats.AddRow(Seconds(detection.TimeMs), RateSourceName.Of(detection.Source), label, $"{detection.Quality}");
    }

    public void OnAlarm(AlarmEvent alarm) =>
        _alarms.AddRow(Seconds(alarm.TimeMs), AlarmCatalog.NameOf(alarm.Alarm), EventText.NameOf(alarm.Kind), alarm.Reason);

    public void OnSecond(long second, Vitals vitals) =>
        _vitals.AddRow([$"{(long)Math.Floor(_originMs / 1000.0) + second}", .. VitalsColumns.Select(column => column.Text(vitals))]);

    public void Dispose()
    {
        _beats.Dispose();
        _vitals.Dispose();
        _alarms.Dispose();
    }

    private static string Text(Reading reading, int decimals = 0) => reading.IsValid ? NumberCatalog.Format(reading.Value, decimals) : "";

    private string Seconds(long timeMs) => NumberCatalog.Format(_originMs + timeMs, decimals: 3);
}
