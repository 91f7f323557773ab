using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Bench.Validation.Rules;

/// <summary>The heart rate, second by second, on recordings that have no arrhythmia.</summary>
internal sealed class RateRule : IScoreRule
{
    private const int FromSecond = 20;
    private const double WindowSeconds = 8;
    private const double ToleranceBpm = 5;

    private static readonly (string Name, string Meaning, Func<Numbers, short?> Value)[] Rates =
    [
        ("hr", "displayed", n => n.Rate), ("hr_ecg", "ECG", n => n.EcgRate), ("hr_fused", "fused", n => n.FusedRate),
        ("hr_selected", "selected", n => n.SelectedRate),
    ];

    public ScoreKind Kind => ScoreKind.Rate;

    public string Title => "Heart rate";

    public string Description =>
        "A second is right within 10 % or 5 bpm of the last 8 s of labelled beats. One with no rate shown is neither right "
        + "nor wrong. Every asystole, vf or vt alarm is taken to be false.";

    public IReadOnlyList<string> ComparedFigures => ["hr_right", "hr_wrong", "lethal_alarms"];

    public bool CanScore(Labels labels) => labels.Ecg?.Any(Labels.IsBeat) == true;

    public Tally Score(Labels labels, Findings findings, List<Mistake> mistakes)
    {
        var beats = labels.Ecg!.Where(Labels.IsBeat).Select(beat => beat.TimeSeconds);
        var counts = new Tally();
        foreach (var (second, truth) in Labels.RatesAt(labels.SecondsFrom(FromSecond), beats, WindowSeconds))
        {
            counts.Add("seconds");
            foreach (var (name, _, value) in Rates)
            {
                if (value(findings.At(second)) is { } shown)
                {
                    counts.Add(name + (Math.Abs(shown - truth) <= Math.Max(ToleranceBpm, truth / 10) ? "_right" : "_wrong"));
                }
            }
        }

        foreach (var (alarm, (start, _)) in findings.Sounded(Findings.Lethal))
        {
            counts.Add("lethal");
            mistakes.Add(new Mistake(MistakeKind.FalseAlarm, $"False {AlarmCatalog.NameOf(alarm)}", start));
        }

        return counts;
    }

    public IEnumerable<Figure> Totals(Tally counts) =>
    [
        .. from rate in Rates
           from verdict in (string[])["right", "wrong"]
           let name = $"{rate.Name}_{verdict}"
           select Figure.Percent(name, counts[name], counts["seconds"], $"seconds with the {rate.Meaning} rate {verdict}"),
        new("lethal_alarms", counts["lethal"], "asystole, vf and vt alarms"),
    ];
}
