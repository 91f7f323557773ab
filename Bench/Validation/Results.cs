using NanoMonitor.Bench.Validation.Rules;

namespace NanoMonitor.Bench.Validation;

/// <summary>One record by one rule.</summary>
/// <param name="Record">The record's name.</param>
/// <param name="Counts">With the settings that were asked for.</param>
/// <param name="ByMethod">With those of each <see cref="Method"/>; empty if they were not compared on this record.</param>
/// <param name="Mistakes">Each with its picture and reasoning, as HTML.</param>
internal sealed record RecordScore(
    string Record, Tally Counts, IReadOnlyList<Tally> ByMethod, IReadOnlyList<(Mistake Mistake, string Html)> Mistakes);

/// <summary>The records of one folder by one rule.</summary>
internal sealed record SetScore(string Folder, IScoreRule Rule, IReadOnlyList<RecordScore> Records)
{
    public string Name => Path.GetFileName(Folder);

    public string KindName => Rule.Kind.ToString().ToLowerInvariant();

    public IReadOnlyList<Figure> Totals => [.. Rule.Totals(Tally.Sum(Records.Select(record => record.Counts)))];

    public int ComparedRecords => Records.Count(record => record.ByMethod.Count > 0);

    /// <summary>The totals of the compared records with each method; empty if there were none.</summary>
    public IEnumerable<(Method Method, IEnumerable<Figure> Totals)> ByMethod =>
        from step in Method.All.Index()
        where ComparedRecords > 0
        select (step.Item, Rule.Totals(Tally.Sum(Records.SelectMany(record => record.ByMethod.Skip(step.Index).Take(1)))));

    /// <summary>A total by its name, such as <c>f1</c>. NaN if there was nothing to measure, so that it passes no limit.</summary>
    public double this[string figure] => Totals.Single(total => total.Name == figure).Value ?? double.NaN;

    public IEnumerable<Figure> Compared(IEnumerable<Figure> totals) => totals.Where(figure => Rule.ComparedFigures.Contains(figure.Name));
}

/// <summary>All that a validation found.</summary>
/// <param name="Scores">By folder, and then by rule.</param>
/// <param name="Unlabelled">The files that had no labels of the kinds asked for.</param>
/// <param name="Problems">A line for each file that could not be read. The totals leave those out.</param>
internal sealed record ValidationResult(IReadOnlyList<SetScore> Scores, IReadOnlyList<string> Unlabelled, IReadOnlyList<string> Problems)
{
    public SetScore this[ScoreKind kind] => Scores.Single(score => score.Rule.Kind == kind);
}
