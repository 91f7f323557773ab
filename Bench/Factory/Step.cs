namespace NanoMonitor.Bench.Factory;

/// <summary>One step of the sequence. It passes if the board carries out its commands and every measurement is within its limit.</summary>
/// <param name="Name">Its name in the reports.</param>
/// <param name="Part">What to rework if it fails.</param>
/// <param name="Measure">Drives the board.</param>
internal sealed record Step(string Name, string Part, Func<IEnumerable<Measurement>> Measure)
{
    /// <summary>The step that must have passed for this one to mean anything, so that one fault blames one part.</summary>
    public string? After { get; init; }

    /// <summary>What of the operator it needs, such as "eyes".</summary>
    public string? NeedsOperators { get; init; }
}
