namespace NanoMonitor.Bench.Validation.Rules;

/// <summary>The kinds of score. In lower case, these are their names on the command line and in the totals file.</summary>
internal enum ScoreKind
{
    Alarms,
    Vf,
    Qrs,
    Pulse,
    Rate,
    Breath,
}

/// <summary>One figure of a score. It is null where there was nothing to measure, such as a share of no beats.</summary>
internal sealed record Figure(string Name, double? Value, string Meaning)
{
    public string Text => Value is { } value ? $"{value:0.##}" : "-";

    public static Figure Ratio(string name, double part, double whole, string meaning) =>
        new(name, whole > 0 ? Math.Round(part / whole, 2) : null, meaning);

    public static Figure Percent(string name, double part, double whole, string meaning) =>
        Ratio(name, 100 * part, whole, $"% of {meaning}");
}

internal enum MistakeKind
{
    MissedAlarm,
    FalseAlarm,
    Detection,
}

/// <summary>A moment at which the monitor and the labels disagree. The report draws it with so many seconds before it.</summary>
internal sealed record Mistake(MistakeKind Kind, string Title, double Seconds, double ShownBefore = 15)
{
    public const double ShownSeconds = 25;
}

/// <summary>One way of scoring the monitor's findings against a recording's labels.</summary>
internal interface IScoreRule
{
    ScoreKind Kind { get; }

    string Title { get; }

    /// <summary>The rule in words, for the report.</summary>
    string Description { get; }

    /// <summary>The figures that the comparison of methods shows. None if the methods cannot affect this score.</summary>
    IReadOnlyList<string> ComparedFigures { get; }

    bool CanScore(Labels labels);

    /// <summary>Counts one record, and adds to <paramref name="mistakes"/> the places worth looking at.</summary>
    Tally Score(Labels labels, Findings findings, List<Mistake> mistakes);

    IEnumerable<Figure> Totals(Tally counts);
}
