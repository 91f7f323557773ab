using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Validation;

/// <summary>The numbers of one second that the rules and the report use. One that the monitor did not show is null.</summary>
internal readonly record struct Numbers(
    short? Rate, short? EcgRate, short? PlethRate, short? ArterialRate, short? FusedRate, short? SelectedRate, short? PriPermille,
    short? RespirationDeciRate);

/// <summary>What the monitor found in one recording: what <c>replay</c> would write. Only the alarms are held in memory.</summary>
internal sealed class Findings : IReplayObserver, IDisposable
{
    /// <summary>The alarms that send a team running.</summary>
    public static readonly AlarmId[] Lethal = [AlarmId.Asystole, AlarmId.VentricularFibrillation, AlarmId.VentricularTachycardia];

    private readonly Spool<Numbers> _seconds = new();

    public Spool<Detection> Detections { get; } = new();

    public List<AlarmEvent> Alarms { get; } = [];

    public Numbers At(int second) => second >= 1 && second <= _seconds.Count ? _seconds[second - 1] : default;

    /// <summary>Each time that one of these alarms was active, in order.</summary>
    public List<(AlarmId Alarm, Stretch When)> Sounded(params AlarmId[] alarms)
    {
        var sounded = new List<(AlarmId Alarm, Stretch When)>();
        var open = new Dictionary<AlarmId, int>();
        foreach (var change in Alarms.Where(change => alarms.Contains(change.Alarm)))
        {
            if (change.Kind == EventKind.Raised && open.TryAdd(change.Alarm, sounded.Count))
            {
                sounded.Add((change.Alarm, new Stretch(change.TimeMs / 1000.0, double.PositiveInfinity)));
            }
            else if (change.Kind == EventKind.Cleared && open.Remove(change.Alarm, out int place))
            {
                sounded[place] = (change.Alarm, sounded[place].When with { End = change.TimeMs / 1000.0 });
            }
        }

        return sounded;
    }

    public void OnDetection(Detection detection) => Detections.Add(detection);

    public void OnAlarm(AlarmEvent alarm) => Alarms.Add(alarm);

    public void OnSecond(long second, Vitals vitals) => _seconds.Add(new Numbers(
        Shown(vitals.HeartRate), Shown(vitals.EcgRate), Shown(vitals.PlethRate), Shown(vitals.ArterialRate), Shown(vitals.FusedRate),
        Shown(vitals.SelectedRate), Shown(vitals.PriPermille), Shown(vitals.RespirationDeciRate)));

    public void Dispose()
    {
        _seconds.Dispose();
        Detections.Dispose();
    }

    private static short? Shown(Reading reading) => reading.IsValid ? short.CreateSaturating(reading.Value) : null;
}
