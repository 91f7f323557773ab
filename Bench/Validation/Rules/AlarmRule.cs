using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Bench.Validation.Rules;

/// <summary>The score of the PhysioNet Challenge 2015, except that the monitor is not told which alarm to judge, or when.</summary>
internal sealed class AlarmRule : IScoreRule
{
    /// <summary>
    /// The bedside limits varied by patient and were not published. These are the ones that the Challenge's leading rule sets used.
    /// </summary>
    public static readonly string[] Limits = ["brady_limit=45", "tachy_limit=130"];

    private const double SecondsBefore = 15;
    private const double SecondsAfter = 10;
    private const int CostOfMiss = 5;

    public ScoreKind Kind => ScoreKind.Alarms;

    public string Title => "Alarms of bedside monitors";

    public string Description => "An alarm counts as sounded if it, or a graver one that covers it, is active at any time from 15 s before "
        + "the bedside monitor's alarm to 10 s after.";

    public IReadOnlyList<string> ComparedFigures => ["score", "kept", "removed", "disturbed", "asystole_missed", "asystole_false"];

    public bool CanScore(Labels labels) => labels.Alarm != null;

    public Tally Score(Labels labels, Findings findings, List<Mistake> mistakes)
    {
        var label = labels.Alarm!;
        var window = new Stretch(label.TimeSeconds - SecondsBefore, Math.Min(label.TimeSeconds + SecondsAfter, labels.Seconds));
        var sounded = findings.Sounded(label.AnsweredBy).FindAll(alarm => alarm.When.Touches(window));
        string name = AlarmCatalog.NameOf(label.Alarm);
        string outcome = sounded.Count > 0 ? (label.IsTrue ? "kept" : "false") : (label.IsTrue ? "missed" : "removed");
        var counts = new Tally();
        counts.Add(outcome);
        counts.Add(name);
        counts.Add($"{name}_{outcome}");
        counts.AddIf(!label.IsTrue && findings.Sounded(Findings.Lethal).Count > 0, "disturbed");
        if (label.IsTrue && sounded.Count == 0)
        {
            mistakes.Add(new Mistake(MistakeKind.MissedAlarm, $"Missed {name}", label.TimeSeconds));
        }
        else if (!label.IsTrue && sounded is [var (alarm, when), ..])
        {
            string title = alarm == label.Alarm ? $"False {name}" : $"False {name}, sounded as {AlarmCatalog.NameOf(alarm)}";
            mistakes.Add(new Mistake(MistakeKind.FalseAlarm, title, when.Start));
        }

        return counts;
    }

    public IEnumerable<Figure> Totals(Tally counts)
    {
        double right = counts["kept"] + counts["removed"];
        double falseAlarms = counts["removed"] + counts["false"];
        yield return Figure.Ratio(
            "score", 100 * right, right + counts["false"] + (CostOfMiss * counts["missed"]), "100 (TP + TN) / (TP + TN + FP + 5 FN)");
        yield return Figure.Percent("kept", counts["kept"], counts["kept"] + counts["missed"], "true alarms sounded");
        yield return Figure.Percent("removed", counts["removed"], falseAlarms, "false alarms not sounded");
        yield return Figure.Percent("disturbed", counts["disturbed"], falseAlarms, "false-alarm records with any asystole, vf or vt");
        foreach (string name in AlarmLabel.Kinds.Select(AlarmCatalog.NameOf).Where(name => counts[name] > 0))
        {
            var (missed, sounded) = (counts[$"{name}_missed"], counts[$"{name}_false"]);
            yield return new Figure($"{name}_missed", missed, $"of {missed + counts[$"{name}_kept"]} true alarms");
            yield return new Figure($"{name}_false", sounded, $"of {sounded + counts[$"{name}_removed"]} false alarms");
        }
    }
}
