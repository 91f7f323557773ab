using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Validation.Rules;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using static NanoMonitor.Bench.Validation.Report.Markup;

namespace NanoMonitor.Bench.Validation.Report;

/// <summary>Shows a mistake: the recorded waves, what the monitor found in them, and what it logged.</summary>
internal sealed class MistakeView(Recording recording, SignalMap map, Labels labels, Findings findings)
{
    public const string Legend = "The waves are the recording's own. N is a normal beat, V a ventricular one and \u25B2 a pulse onset; "
        + "a pale one is one that the monitor doubted. The dashed line is the moment in the heading.";

    private const int DoubtfulQuality = 50;
    private const int NumbersEverySeconds = 2;

    private static readonly AlarmId[] HeartAlarms = Array.FindAll(
        Enum.GetValues<AlarmId>(), alarm => alarm is <= AlarmId.PulseLost or (>= AlarmId.NoHeartSignal and <= AlarmId.EcgOverload));

    public string Render(Mistake mistake)
    {
        var shown = StretchOf(mistake);
        var chart = new StripChart(shown);
        AddWave(chart, shown, map[SignalRole.Ecg1], "ecg", leastSpan: 1);
        AddWave(chart, shown, map[SignalRole.Ecg2], "ecg", leastSpan: 1);
        AddDetections(chart, RateSource.Ecg);
        AddLabels(chart, labels.Ecg);
        if (AddWave(chart, shown, map[SignalRole.Pleth] ?? map[SignalRole.Ir], "pleth", leastSpan: 0.2))
        {
            AddDetections(chart, RateSource.Pleth);
            AddLabels(chart, labels.Pulses);
        }

        if (AddWave(chart, shown, map[SignalRole.Abp], "abp", leastSpan: 20))
        {
            AddDetections(chart, RateSource.Arterial);
        }

        AddNumbers(chart, shown, "rate shown", n => $"{n.Rate}");
        AddNumbers(chart, shown, "ECG rate", n => $"{n.EcgRate}");
        AddNumbers(chart, shown, "pleth rate", n => $"{n.PlethRate}");
        AddNumbers(chart, shown, "arterial rate", n => $"{n.ArterialRate}");
        AddNumbers(chart, shown, "PRI", n => $"{n.PriPermille / 1000.0:0.00}");
        chart.AddBars("labelled VF, VT", "labelled", Labels.Episodes(labels.Ecg ?? [], FibrillationRule.Ventricular));
        foreach (var alarm in findings.Sounded(HeartAlarms).GroupBy(alarm => alarm.Alarm, alarm => alarm.When))
        {
            chart.AddBars(AlarmCatalog.NameOf(alarm.Key), AlarmCatalog.IsCritical(alarm.Key) ? "critical" : "lesser", alarm);
        }

        return chart.Finish(mistake.Seconds) + Reasoning(shown);
    }

    // Near either end of the recording the stretch slides inwards, so that all pictures share one scale.
    private Stretch StretchOf(Mistake mistake)
    {
        double start = Math.Max(0, Math.Min(mistake.Seconds - mistake.ShownBefore, labels.Seconds - Mistake.ShownSeconds));
        return new Stretch(start, start + Mistake.ShownSeconds);
    }

    private bool AddWave(StripChart chart, Stretch shown, MappedSignal? signal, string style, double leastSpan)
    {
        if (signal != null)
        {
            double rateHz = signal.Info.RateHz;
            long first = (long)Math.Ceiling(shown.Start * rateHz);
            double[] values = new double[(int)((shown.End - shown.Start) * rateHz)];
            recording.Read(signal.Index, first, values);
            double[] standard = Array.ConvertAll(values, value => (value * signal.Scale) + signal.Offset);
            chart.AddWave(style, signal.Info.Name, SignalUnits.StandardOf(signal.Role), standard, first / rateHz, rateHz, leastSpan);
        }

        return signal != null;
    }

    private void AddDetections(StripChart chart, RateSource source) => chart.AddRow(
        "detected",
        from found in findings.Detections
        where found.Source == source
        let text = source != RateSource.Ecg ? "\u25B2" : found.IsVentricular ? "V" : "N"
        let style = found.IsVentricular ? "ventricular" : RateSourceName.Of(source)
        select (found.TimeMs / 1000.0, text, found.Quality < DoubtfulQuality ? style + " doubted" : style));

    private static void AddLabels(StripChart chart, IReadOnlyList<Annotation>? annotations)
    {
        if (annotations?.Where(Labels.IsBeat) is { } beats && beats.Any())
        {
            chart.AddRow("labelled", beats.Select(beat => (beat.TimeSeconds, Labels.IsVentricular(beat) ? "V" : "\u2022", "")));
        }
    }

    private void AddNumbers(StripChart chart, Stretch shown, string name, Func<Numbers, string> text)
    {
        var marks = shown.WholeSeconds.Where(second => second % NumbersEverySeconds == 0)
            .Select(second => ((double)second, Text: text(findings.At(second)), "")).ToList();
        if (marks.Exists(mark => mark.Text != ""))
        {
            chart.AddRow(name, marks);
        }
    }

    /// <summary>The log of the stretch, after the entries that were still in force at its start.</summary>
    private string Reasoning(Stretch shown)
    {
        var log = findings.Alarms.FindAll(entry => HeartAlarms.Contains(entry.Alarm) && entry.TimeMs <= shown.End * 1000);
        var earlier = log.TakeWhile(entry => entry.TimeMs < shown.Start * 1000).ToList();
        var inForce = earlier.GroupBy(entry => entry.Alarm, (_, entries) => entries.Last()).Where(entry => entry.Kind != EventKind.Cleared);
        var rows = inForce.OrderBy(entry => entry.TimeMs).Concat(log.Skip(earlier.Count)).Select(Cells).ToList();
        return rows.Count > 0
            ? Table("log", ["Time", "Alarm", "Event", "The monitor's reason"], rows)
            : Note("The monitor logged nothing about the heart here: it saw no condition to raise or to withhold.");

        static string[] Cells(AlarmEvent entry) =>
            [Clock(entry.TimeMs / 100 / 10.0, "00.0"), AlarmCatalog.NameOf(entry.Alarm), ReplayTables.NameOf(entry.Kind), entry.Reason];
    }
}
