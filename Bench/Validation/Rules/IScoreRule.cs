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
