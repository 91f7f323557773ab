namespace NanoMonitor.Bench.Records;

/// <summary>What the user says about a recording, where its file does not say or says it wrongly.</summary>
internal sealed record ReadOptions
{
    public const string NoSignal = "none";

    public static readonly ReadOptions None = new();

    /// <summary>The signal for an input: its name, its number from 1, or <see cref="NoSignal"/>.</summary>
    public IReadOnlyDictionary<SignalRole, string> Signals { get; init; } = new Dictionary<SignalRole, string>();

    /// <summary>The units of an input's signal.</summary>
    public IReadOnlyDictionary<SignalRole, string> Units { get; init; } = new Dictionary<SignalRole, string>();

    /// <summary>CSV: the rows a second. Any time column is then ignored.</summary>
    public double? RateHz { get; init; }

    /// <summary>CSV: the time column's name, or its number from 1.</summary>
    public string? TimeColumn { get; init; }

    public string? TimeUnits { get; init; }

    public char? DecimalMark { get; init; }
}
