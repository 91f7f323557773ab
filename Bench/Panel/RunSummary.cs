using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Panel;

/// <summary>What <c>run</c> prints: each alarm event as it happens, and at the end one line of <c>name=value</c> for scripts.</summary>
internal sealed class RunSummary(TextWriter output)
{
    private int _raised;
    private int _suppressed;

    public void OnEvent(LoggedEvent logged)
    {
        _raised += logged.Kind == "raised" ? 1 : 0;
        _suppressed += logged.Kind == "suppressed" ? 1 : 0;
        output.WriteLine(
            $"{logged.TimeMs / 1000.0,8:F1} s  {logged.Alarm.Name} {logged.Kind}{(logged.Reason == "" ? "" : $": {logged.Reason}")}");
    }

    public void Print(Session session)
    {
        static string Of(Reading reading, double scale = 1) => reading.IsValid ? $"{reading.Value / scale}" : "";

        var (vitals, alarms) = (session.Monitor.State.Vitals, session.Monitor.State.Alarms);
        (string Name, object Value)[] fields =
        [
            ("seconds", Math.Round(session.Monitor.NowMs / 1000.0, 1)),
            ("hr", Of(vitals.HeartRate)),
            ("hr_source", vitals.HeartRate.IsValid ? RateSourceName.Of(vitals.HeartRateSource) : ""),
            ("spo2", Of(vitals.Spo2Percent)),
            ("resp", Of(vitals.RespirationDeciRate, 10)),
            ("abp_sys", Of(vitals.SystolicMmHg)),
            ("abp_dia", Of(vitals.DiastolicMmHg)),
            ("abp_mean", Of(vitals.MeanMmHg)),
            ("temp_c", Of(vitals.TemperatureDeciC, 10)),
            ("raised", _raised),
            ("suppressed", _suppressed),
            ("active", string.Join(',', Enum.GetValues<AlarmId>().Where(alarms.IsActive).Select(AlarmCatalog.NameOf))),
        ];
        output.WriteLine(string.Join(' ', fields.Select(field => $"{field.Name}={field.Value}")));
    }
}
