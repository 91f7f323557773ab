using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Validation.Rules;

/// <summary>
/// Beat-by-beat comparison, of R peaks or of pulses. A label may follow its detection by anything between the two lags.
/// </summary>
internal sealed record BeatRule(
    ScoreKind Kind, string Title, string Description, double FromSeconds,
    double LeastLagSeconds, double MostLagSeconds, double MarginSeconds)
    : IScoreRule
{
    public static readonly BeatRule Qrs = new(
        ScoreKind.Qrs, "Heartbeats on the ECG", "A beat must be within 150 ms of its label. The first 5 min and fibrillation are left out.",
        FromSeconds: 300, LeastLagSeconds: -0.15, MostLagSeconds: 0.15, MarginSeconds: 0);

    public static readonly BeatRule Pulse = new(
        ScoreKind.Pulse, "Pulses on the pleth",
        "An onset must be 40 to 400 ms before a labelled peak. The first 10 s and artefacts are left out.",
        FromSeconds: 10, LeastLagSeconds: 0.04, MostLagSeconds: 0.4, MarginSeconds: 0.5);

    private const int ErrorsWorthShowing = 5;

    public IReadOnlyList<string> ComparedFigures => [];

    private bool IsEcg => Kind == ScoreKind.Qrs;

    public bool CanScore(Labels labels) => LabelsOf(labels)?.Any(label => Labels.IsBeat(label) && label.TimeSeconds >= FromSeconds) == true;

    public Tally Score(Labels labels, Findings findings, List<Mistake> mistakes)
    {
        var leftOut = new Coverage(Labels.Episodes(LabelsOf(labels)!));
        var detections = findings.Detections.Where(detection => detection.Source == (IsEcg ? RateSource.Ecg : RateSource.Pleth));
        var counts = new Tally();
        using var errorTimes = new Spool<double>();
        var matcher = new BeatMatcher(LeastLagSeconds, MostLagSeconds);
        foreach (var (beat, found) in matcher.Match(LabelsOf(labels)!.Where(Labels.IsBeat), detections))
        {
            double time = beat?.TimeSeconds ?? found!.Value.Seconds;
            if (time < FromSeconds || time > labels.Seconds - 1 || leftOut.Touches(time - MarginSeconds, time + MarginSeconds))
            {
                continue;
            }

            bool isVentricular = beat is { } label && Labels.IsVentricular(label);
            bool isCalledVentricular = found is { IsVentricular: true };
            counts.Add(beat == null ? "extra" : found == null ? "missed" : "found");
            counts.AddIf(isVentricular, "ventricular");
            counts.AddIf(isCalledVentricular && isVentricular, "ventricular found");
            counts.AddIf(isCalledVentricular && !MayBeCalledEither(beat?.Code), "called ventricular");
            if (beat == null || found == null)
            {
                errorTimes.Add(time);
            }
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

    private static bool MayBeCalledEither(AnnotationCode? code) =>
        code is AnnotationCode.Fusion or AnnotationCode.Paced or AnnotationCode.Unclassified or AnnotationCode.PacedFusion;

    private static IEnumerable<Mistake> WorstStretch(IEnumerable<double> errorTimes) => errorTimes
        .CountBy(time => Math.Floor(time / Mistake.ShownSeconds) * Mistake.ShownSeconds)
        .Where(errors => errors.Value >= ErrorsWorthShowing).OrderByDescending(errors => errors.Value).Take(1)
        .Select(errors => new Mistake(MistakeKind.Detection, $"{errors.Value} beats missed or extra", errors.Key, ShownBefore: 0));

    private IEnumerable<Annotation>? LabelsOf(Labels labels) => IsEcg ? labels.Ecg : labels.Pulses;
}
