using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Validation.Rules;

/// <summary>
/// Beat-by-beat comparison, of R peaks or of pulses. A label may follow its detection by <c>LeastLag</c> to <c>MostLag</c> seconds.
/// </summary>
internal sealed record BeatRule(
    ScoreKind Kind, string Title, string Description, double FromSeconds, double LeastLag, double MostLag, double Margin)
    : IScoreRule
{
    public static readonly BeatRule Qrs = new(
        ScoreKind.Qrs, "Heartbeats on the ECG", "A beat must be within 150 ms of its label. The first 5 min and fibrillation are left out.",
        FromSeconds: 300, LeastLag: -0.15, MostLag: 0.15, Margin: 0);

    public static readonly BeatRule Pulse = new(
        ScoreKind.Pulse, "Pulses on the pleth",
        "An onset must be 40 to 400 ms before a labelled peak. The first 10 s and artefacts are left out.",
        FromSeconds: 10, LeastLag: 0.04, MostLag: 0.4, Margin: 0.5);

    private const int ErrorsWorthShowing = 5;

    public IReadOnlyList<string> ComparedFigures => [];

    private bool IsEcg => Kind == ScoreKind.Qrs;

    public bool CanScore(Labels labels) => LabelsOf(labels)?.Any(label => Labels.IsBeat(label) && label.TimeSeconds >= FromSeconds) == true;

    public Tally Score(Labels labels, Findings findings, List<Mistake> mistakes)
    {
        var leftOut = Labels.Episodes(LabelsOf(labels)!);
        bool IsScored(double time) =>
            time >= FromSeconds && time <= labels.Seconds - 1 && !leftOut.Exists(new Stretch(time - Margin, time + Margin).Touches);

        var beats = LabelsOf(labels)!.Where(Labels.IsBeat).ToList();
        var found = findings.Detections.Where(d => d.Source == (IsEcg ? RateSource.Ecg : RateSource.Pleth)).OrderBy(d => d.TimeMs).ToList();
        double[] foundTimes = [.. found.Select(detection => detection.TimeMs / 1000.0)];
        int[] partners = Pair(beats, foundTimes);
        var counts = new Tally();
        var errorTimes = new List<double>();
        foreach (var (beat, partner) in beats.Zip(partners).Where(pair => IsScored(pair.First.TimeSeconds)))
        {
            bool isCalledVentricular = partner >= 0 && found[partner].IsVentricular;
            counts.Add(partner >= 0 ? "found" : "missed");
            counts.AddIf(Labels.IsVentricular(beat), "ventricular");
            counts.AddIf(isCalledVentricular && Labels.IsVentricular(beat), "ventricular found");
            counts.AddIf(isCalledVentricular && !MayBeCalledEither(beat), "called ventricular");
            errorTimes.AddRange(partner < 0 ? [beat.TimeSeconds] : []);
        }

        foreach (int extra in Enumerable.Range(0, found.Count).Except(partners).Where(i => IsScored(foundTimes[i])))
        {
            counts.Add("extra");
            counts.AddIf(found[extra].IsVentricular, "called ventricular");
            errorTimes.Add(foundTimes[extra]);
        }

        mistakes.AddRange(WorstStretch(errorTimes));
        return counts;
    }

    public IEnumerable<Figure> Totals(Tally counts)
    {
        var (found, missed, extra) = (counts["found"], counts["missed"], counts["extra"]);
        yield return new Figure("beats", found + missed, "labelled beats");
        yield return Figure.Percent("se", found, found + missed, "labelled beats found (sensitivity)");
        yield return Figure.Percent("ppv", found, found + extra, "detections that are beats (positive predictivity)");
        yield return Figure.Ratio("f1", 200 * found, (2 * found) + missed + extra, "the harmonic mean of the two");
        if (IsEcg)
        {
            yield return Figure.Percent("v_se", counts["ventricular found"], counts["ventricular"], "ventricular beats called so");
            yield return Figure.Percent(
                "v_ppv", counts["ventricular found"], counts["called ventricular"], "beats called ventricular that are");
        }
    }

    private static bool MayBeCalledEither(Annotation beat) =>
        beat.Code is AnnotationCode.Fusion or AnnotationCode.Paced or AnnotationCode.Unclassified or AnnotationCode.PacedFusion;

    private static IEnumerable<Mistake> WorstStretch(List<double> errorTimes) => errorTimes
        .CountBy(time => Math.Floor(time / Mistake.ShownSeconds) * Mistake.ShownSeconds)
        .Where(errors => errors.Value >= ErrorsWorthShowing).OrderByDescending(errors => errors.Value).Take(1)
        .Select(errors => new Mistake(MistakeKind.Detection, $"{errors.Value} beats missed or extra", errors.Key, ShownBefore: 0));

    private IReadOnlyList<Annotation>? LabelsOf(Labels labels) => IsEcg ? labels.Ecg : labels.Pulses;

    /// <summary>Each labelled beat's detection, or -1. The pairs nearest the middle of the allowed lag are made first.</summary>
    private int[] Pair(List<Annotation> beats, double[] foundTimes)
    {
        var candidates = new List<(double Distance, int Beat, int Found)>();
        foreach (var (i, (time, _, _)) in beats.Index())
        {
            for (int j = SortedTimes.FirstFrom(foundTimes, time - MostLag); j < foundTimes.Length && foundTimes[j] <= time - LeastLag; j++)
            {
                candidates.Add((Math.Abs(time - foundTimes[j] - ((LeastLag + MostLag) / 2)), i, j));
            }
        }

        int[] partners = [.. beats.Select(_ => -1)];
        bool[] isTaken = new bool[foundTimes.Length];
        foreach (var (_, beat, found) in candidates.Order().Where(pair => partners[pair.Beat] < 0 && !isTaken[pair.Found]))
        {
            partners[beat] = found;
            isTaken[found] = true;
        }

        return partners;
    }
}
