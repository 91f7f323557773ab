using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Csv;
using NanoMonitor.Bench.Records.Wfdb;

namespace NanoMonitor.Bench.Validation;

/// <summary>What a recording's publishers say is in it, read from their files at each use. A kind of label that it lacks is null.</summary>
internal sealed class Labels
{
    private const double JoinedGapSeconds = 2;

    public Labels(Recording recording)
    {
        IEnumerable<Annotation>? Read(string annotator) =>
            AnnotationFile(recording.FilePath, annotator) is { } path ? AnnotationReader.Read(path, recording.FrameRateHz) : null;

        Seconds = recording.DurationSeconds;
        Alarm = AlarmLabel.From(recording.Comments);
        Ecg = Read("atr");
        Pulses = Read("pulse");
        Breaths = Read("breath") is { } breaths ? OfFirstAnnotator(breaths)
            : BreathsTableOf(recording.FilePath) is { } table ? ReadBreaths(table, recording.FrameRateHz)
            : null;
        if (Alarm?.TimeSeconds > Seconds + 1)
        {
            throw new RecordingException(
                recording.FilePath,
                $"it ends before its alarm at {Alarm.TimeSeconds} s; say when that is with the comment \"# Alarm at N s\"");
        }
    }

    public double Seconds { get; }

    public AlarmLabel? Alarm { get; }

    /// <summary>Beats and rhythms.</summary>
    public IEnumerable<Annotation>? Ecg { get; }

    /// <summary>The pleth's peaks, and the stretches of artefact.</summary>
    public IEnumerable<Annotation>? Pulses { get; }

    public IEnumerable<double>? Breaths { get; }

    public bool HasRhythms => Ecg?.Any(label => label.Code is AnnotationCode.Rhythm or AnnotationCode.SpanStart) == true;

    /// <summary>Whether a recording has any labels, found without reading its signals.</summary>
    public static bool ExistFor(string file) =>
        (AnnotationFile(file, "atr") ?? AnnotationFile(file, "pulse") ?? AnnotationFile(file, "breath") ?? BreathsTableOf(file)) != null
        || (file.EndsWith(".hea", StringComparison.OrdinalIgnoreCase) && AlarmLabel.From(WfdbHeader.Load(file).Comments) != null);

    public static bool IsBeat(Annotation label) => label.Code is (>= AnnotationCode.Normal and <= AnnotationCode.Unclassified)
        or AnnotationCode.BundleBranchBlock or AnnotationCode.Learning or AnnotationCode.AtrialEscape
        or AnnotationCode.SupraventricularEscape or AnnotationCode.PacedFusion or AnnotationCode.ROnT;

    public static bool IsVentricular(Annotation label) =>
        label.Code is AnnotationCode.Ventricular or AnnotationCode.VentricularEscape or AnnotationCode.ROnT;

    /// <summary>The stretches that lie between bracket marks or under one of these rhythms. Those less than 2 s apart are one.</summary>
    public static List<Stretch> Episodes(IEnumerable<Annotation> labels, params string[] rhythms)
    {
        var episodes = new List<Stretch>();
        bool inBrackets = false;
        bool inRhythm = false;
        foreach (var (time, code, text) in labels)
        {
            bool wasIn = inBrackets || inRhythm;
            inBrackets = code is AnnotationCode.SpanStart or AnnotationCode.SpanEnd ? code == AnnotationCode.SpanStart : inBrackets;
            inRhythm = code == AnnotationCode.Rhythm ? rhythms.Contains(text) : inRhythm;
            if (wasIn == (inBrackets || inRhythm))
            {
                continue;
            }

            if (!wasIn && (episodes.Count == 0 || time - episodes[^1].End >= JoinedGapSeconds))
            {
                episodes.Add(new Stretch(time, time));
            }

            episodes[^1] = episodes[^1] with { End = wasIn ? time : double.PositiveInfinity };
        }

        return episodes;
    }

    /// <summary>
    /// At each of some seconds, in order, the rate a minute of the events in a window that ends then. A second with fewer than two
    /// is left out.
    /// </summary>
    public static IEnumerable<(int Second, double Rate)> RatesAt(IEnumerable<int> seconds, IEnumerable<double> times, double windowSeconds)
    {
        var recent = new List<double>();
        using var next = times.GetEnumerator();
        bool hasNext = next.MoveNext();
        foreach (int second in seconds)
        {
            for (; hasNext && next.Current <= second; hasNext = next.MoveNext())
            {
                recent.Add(next.Current);
            }

            recent.RemoveAll(time => time < second - windowSeconds);
            if (recent is [var first, .., var last] && last > first)
            {
                yield return (second, 60 * (recent.Count - 1) / (last - first));
            }
        }
    }

    /// <summary>Every so many whole seconds, from the given one until the recording ends.</summary>
    public IEnumerable<int> SecondsFrom(int first, int step = 1) =>
        Enumerable.Range(first, Math.Max(0, (int)Seconds - first)).Where(second => (second - first) % step == 0);

    // PhysioNet names an EDF file's annotations after the whole file, as in r01.edf.atr.
    private static string? AnnotationFile(string file, string annotator) =>
        Array.Find([Path.ChangeExtension(file, annotator), $"{file}.{annotator}"], File.Exists);

    // BIDMC has the marks of both its annotators in one file, with the text "ann1" or "ann2".
    private static IEnumerable<double> OfFirstAnnotator(IEnumerable<Annotation> marks)
    {
        string? first = marks.Select(mark => mark.Text).Min(StringComparer.Ordinal);
        return marks.Where(mark => mark.Text == first).Select(mark => mark.TimeSeconds);
    }

    private static string? BreathsTableOf(string file) =>
        file.EndsWith(BidmcTables.Signals, StringComparison.Ordinal)
        && file[..^BidmcTables.Signals.Length] + BidmcTables.Breaths is var table && File.Exists(table) ? table : null;

    // BIDMC's CSV edition has a column of sample numbers for each annotator.
    private static double[] ReadBreaths(string table, double rateHz)
    {
        using var columns = new CsvRecording(table, new ReadOptions { RateHz = rateHz, DecimalMark = '.' }, CancellationToken.None);
        double[] samples = new double[columns.Signals[0].SampleCount];
        columns.Read(0, 0, samples);
        return columns.Signals[0].Defect is { } defect
            ? throw new RecordingException(table, defect)
            : [.. samples.Where(double.IsFinite).Select(sample => sample / rateHz).Order()];
    }
}
