namespace NanoMonitor.Bench.Factory;

internal enum Outcome
{
    Pass,
    Fail,

    /// <summary>It needs an operator and there was none, or a step that it depends on has failed.</summary>
    NotChecked,
}

/// <summary>One figure from the board, against its limit.</summary>
internal sealed record Measurement(string Name, double Value, string Unit, Limit Limit)
{
    public bool Passed => Limit.Holds(Value);

    public string Amount => $"{Value} {Unit}".TrimEnd();
}

/// <summary>What came of one step, and the part to look at if it failed.</summary>
internal sealed record StepResult(
    string Name, string Part, bool NeedsOperator, Outcome Outcome, IReadOnlyList<Measurement> Measurements, string Note, double Seconds)
{
    /// <summary>Why it did not pass.</summary>
    public string Reason => Note != ""
        ? Note
        : string.Join("; ", Measurements.Where(m => !m.Passed).Select(m => $"{m.Name} is {m.Amount}, limit {m.Limit}"));
}

/// <summary>What came of testing one board.</summary>
internal sealed record BoardResult(string Serial, string Model, string Firmware, string Port, DateTimeOffset Started)
{
    public List<StepResult> Steps { get; } = [];

    public double Seconds { get; set; }

    /// <summary>Why the test could not be finished, if so.</summary>
    public string? Interruption { get; set; }

    /// <summary>A board that has failed a step is bad even if the test was then cut short.</summary>
    public int ExitCode => With(Outcome.Fail).Any() ? ExitCodes.Bad : Interruption == null ? ExitCodes.Good : ExitCodes.CouldNotTest;

    public IEnumerable<StepResult> With(Outcome outcome) => Steps.Where(step => step.Outcome == outcome);
}

internal static class ExitCodes
{
    public const int Good = 0;
    public const int Bad = 1;
    public const int CouldNotTest = 2;
}
