namespace NanoMonitor.Bench.Validation.Rules;

/// <summary>The respiration rate.</summary>
internal sealed class BreathRule : IScoreRule
{
    private const int FromSecond = 60;
    private const int EverySeconds = 30;
    private const double WindowSeconds = 32;

    public ScoreKind Kind => ScoreKind.Breath;

    public string Title => "Respiration rate";

    public string Description =>
        "Every 30 s after the first minute, the rate shown is compared with that of the last 32 s of labelled breaths.";

    public IReadOnlyList<string> ComparedFigures => [];

    public bool CanScore(Labels labels) => labels.Breaths != null;

    public Tally Score(Labels labels, Findings findings, List<Mistake> mistakes)
    {
        var counts = new Tally();
        foreach (var (second, truth) in Labels.RatesAt(labels.SecondsFrom(FromSecond, EverySeconds), labels.Breaths!, WindowSeconds))
        {
            counts.Add("windows");
            if (findings.At(second).RespirationDeciRate is { } shown)
            {
                counts.Add("shown");
                counts.Add("error", Math.Abs((shown / 10.0) - truth));
            }
        }

        return counts;
    }

    public IEnumerable<Figure> Totals(Tally counts) =>
    [
        Figure.Percent("shown", counts["shown"], counts["windows"], "comparisons with a rate shown"),
        Figure.Ratio("mae", counts["error"], counts["shown"], "mean absolute error, in breaths a minute"),
    ];
}
