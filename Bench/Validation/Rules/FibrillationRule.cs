using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Bench.Validation.Rules;

/// <summary>Episodes of ventricular fibrillation and flutter, and ventricular alarms where there are none.</summary>
internal sealed class FibrillationRule : IScoreRule
{
    /// <summary>The rhythm labels under which a ventricular alarm is right.</summary>
    public static readonly string[] Ventricular = ["(VF", "(VFIB", "(VFL", "(VT"];

    private const double ShortestEpisodeSeconds = 10;
    private const double AllowedDelaySeconds = 10;
    private const double ExcusedAfterSeconds = 15;
    private const double ExcusedBeforeSeconds = 5;

    private static readonly string[] Fibrillation = Ventricular[..^1];
    private static readonly AlarmId[] Alarms = [AlarmId.VentricularFibrillation, AlarmId.VentricularTachycardia];

    public ScoreKind Kind => ScoreKind.Vf;

    public string Title => "Ventricular fibrillation and flutter";

    public string Description =>
        "An episode of 10 s or more is caught if vf or vt is active within 10 s of its onset. An alarm is false if no "
        + "fibrillation, flutter or ventricular tachycardia is labelled from 15 s before it to 5 s after.";

    public IReadOnlyList<string> ComparedFigures => ["caught", "stray", "false_vf_per_hour", "false_vt_per_hour"];

    public bool CanScore(Labels labels) => labels.Ecg != null;

    public Tally Score(Labels labels, Findings findings, List<Mistake> mistakes)
    {
        var counts = new Tally();
        var sounded = findings.Sounded(Alarms);
        var sounding = new Coverage(sounded.Select(alarm => alarm.When));
        counts.Add("seconds", labels.Seconds);
        var episodes = Labels.Episodes(labels.Ecg!, Fibrillation);
        foreach (var (start, _) in episodes.Where(e => Math.Min(e.End, labels.Seconds) - e.Start >= ShortestEpisodeSeconds))
        {
            counts.Add("episodes");
            if (sounding.Touches(start, start + AllowedDelaySeconds))
            {
                counts.Add("caught");
            }
            else
            {
                mistakes.Add(new Mistake(MistakeKind.MissedAlarm, "Fibrillation or flutter not caught in 10 s", start, ShownBefore: 5));
            }
        }

        // A label of noise hides the rhythm but does not end it.
        var ventricular = new Coverage(Labels.Episodes(labels.Ecg!.Where(label => label.Text != "(NOISE"), Ventricular));
        bool IsCalm(double time) => !ventricular.Touches(time - ExcusedAfterSeconds, time + ExcusedBeforeSeconds);

        foreach (var (alarm, (start, _)) in sounded.Where(alarm => IsCalm(alarm.When.Start)))
        {
            counts.Add(AlarmCatalog.NameOf(alarm));
            mistakes.Add(new Mistake(MistakeKind.FalseAlarm, $"False {AlarmCatalog.NameOf(alarm)}", start));
        }

        foreach (int second in labels.SecondsFrom(0).Where(second => IsCalm(second)))
        {
            counts.Add("calm");
            counts.AddIf(sounding.Touches(second, second), "stray");
        }

        return counts;
    }

    public IEnumerable<Figure> Totals(Tally counts) =>
    [
        new("episodes", counts["episodes"], "labelled episodes of 10 s or more"),
        Figure.Percent("caught", counts["caught"], counts["episodes"], "episodes caught within 10 s"),
        Figure.Percent("stray", counts["stray"], counts["calm"], "calm time with vf or vt active"),
        .. Alarms.Select(AlarmCatalog.NameOf).Select(name => Figure.Ratio(
            $"false_{name}_per_hour", counts[name] * TimeSpan.SecondsPerHour, counts["seconds"], $"false {name} alarms an hour")),
    ];
}
