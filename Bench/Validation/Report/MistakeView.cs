using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Validation.Rules;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Firmware.Remote;
using static NanoMonitor.Bench.Validation.Report.Markup;

namespace NanoMonitor.Bench.Validation.Report;

/// <summary>Shows a mistake: the recorded waves, what the monitor found in them, and what it logged.</summary>
internal sealed class MistakeView(Recording recording, SignalMap map, Labels labels, Findings findings)
{
    public const string Legend = "The waves are the recording's own. N is a normal beat, V a ventricular one and \u25B2 a pulse onset; "
        + "a pale one is one that the monitor doubted. The dashed line is the moment in the heading.";

    // A picture is about 40 KB, and days of a noisy recording would make a page that no browser opens.
    private const int MostPictures = 100;
    private const int DoubtfulQuality = 50;
    private const int NumbersEverySeconds = 2;

    private static readonly AlarmId[] HeartAlarms = Array.FindAll(
        Enum.GetValues<AlarmId>(), alarm => alarm is <= AlarmId.PulseLost or (>= AlarmId.NoHeartSignal and <= AlarmId.EcgOverload));

    private readonly List<Stretch> _labelledEpisodes = Labels.Episodes(labels.Ecg ?? [], FibrillationRule.Ventricular);
    private readonly ILookup<AlarmId, Stretch> _sounded = findings.Sounded(HeartAlarms).ToLookup(alarm => alarm.Alarm, alarm => alarm.When);

    /// <summary>Each mistake with its HTML. Missed alarms come first, so that they are the last to go without a picture.</summary>
    public List<(Mistake Mistake, string Html)> Render(IEnumerable<Mistake> mistakes) =>
    [
        .. mistakes.OrderBy(mistake => mistake.Kind).Select((mistake, i) =>
            (mistake, i < MostPictures ? Render(mistake) : Note($"Not drawn: a record gets {MostPictures} pictures at most."))),
    ];

    private string Render(Mistake mistake)
    {
        var shown = StretchOf(mistake);
        var chart = new StripChart(shown);
        AddWave(chart, shown, map[SignalRole.Ecg1], "ecg", leastSpan: 1);
        AddWave(chart, shown, map[SignalRole.Ecg2], "ecg", leastSpan: 1);
        AddDetections(chart, shown, RateSource.Ecg);
        AddLabels(chart, shown, labels.Ecg);
        if (AddWave(chart, shown, map.PlethOrInfrared, "pleth", leastSpan: 0.2))
        {
            AddDetections(chart, shown, RateSource.Pleth);
            AddLabels(chart, shown, labels.Pulses);
        }

        if (AddWave(chart, shown, map[SignalRole.Abp], "abp", leastSpan: 20))
        {
            AddDetections(chart, shown, RateSource.Arterial);
        }

        AddNumbers(chart, shown, "rate shown", n => $"{n.Rate}");
        AddNumbers(chart, shown, "ECG rate", n => $"{n.EcgRate}");
        AddNumbers(chart, shown, "pleth rate", n => $"{n.PlethRate}");
        AddNumbers(chart, shown, "arterial rate", n => $"{n.ArterialRate}");
        AddNumbers(chart, shown, "PRI", n => $"{n.PriPermille / 1000.0:0.00}");
        chart.AddBars("labelled VF, VT", "labelled", _labelledEpisodes);
        foreach (var alarm in _sounded)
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

    private void AddDetections(StripChart chart, Stretch shown, RateSource source) => chart.AddRow(
        "detected",
        from found in SortedTimes.Within(findings.Detections, detection => detection.Seconds, shown)
        where found.Source == source
        let text = source != RateSource.Ecg ? "\u25B2" : found.IsVentricular ? "V" : "N"
        let style = found.IsVentricular ? "ventricular" : RateSourceName.Of(source)
        select (found.Seconds, text, found.Quality < DoubtfulQuality ? style + " doubted" : style));

    private static void AddLabels(StripChart chart, Stretch shown, IEnumerable<Annotation>? annotations)
    {
        if (annotations?.Any(Labels.IsBeat) == true)
        {
            var beats = annotations.TakeWhile(label => label.TimeSeconds <= shown.End)
                .Where(label => label.TimeSeconds >= shown.Start && Labels.IsBeat(label));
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
            [Clock(entry.TimeMs / 100 / 10.0, "00.0"), AlarmCatalog.NameOf(entry.Alarm), EventText.NameOf(entry.Kind), entry.Reason];
    }
}
