namespace NanoMonitor.Bench.Validation.Rules;

/// <summary>One figure of a score. It is null where there was nothing to measure, such as a share of no beats.</summary>
internal sealed record Figure(string Name, double? Value, string Meaning)
{
    public string Text => Value is { } value ? $"{value:0.##}" : "-";

    public static Figure Ratio(string name, double part, double whole, string meaning) =>
        new(name, whole > 0 ? Math.Round(part / whole, 2) : null, meaning);

    public static Figure Percent(string name, double part, double whole, string meaning) =>
        Ratio(name, 100 * part, whole, $"% of {meaning}");
}
