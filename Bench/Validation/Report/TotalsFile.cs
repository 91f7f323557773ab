using System.Text.Json;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Validation.Rules;

namespace NanoMonitor.Bench.Validation.Report;

/// <summary>A validation's figures as JSON, for scripts.</summary>
internal static class TotalsFile
{
    private const int FormatVersion = 1;

    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    public static void Write(Stream destination, ValidationResult result, MonitorSetup setup) => JsonSerializer.Serialize(
        destination,
        new
        {
            Version = FormatVersion,
            Board = setup.BoardName,
            setup.Settings,
            Scores = result.Scores.Select(score => new
            {
                Set = score.Name,
                Kind = score.KindName,
                Records = score.Records.Count,
                Totals = ByName(score.Totals),
                Methods = score.ByMethod.ToDictionary(row => row.Method.Key, row => ByName(row.Totals)),
                ByRecord = score.Records.Select(record => new { Name = record.Record, Totals = ByName(score.Rule.Totals(record.Counts)) }),
            }),
            Unlabelled = result.Unlabelled.Select(Path.GetFileName),
            result.Problems,
        },
        Style);

    private static Dictionary<string, double?> ByName(IEnumerable<Figure> figures) =>
        figures.ToDictionary(figure => figure.Name, figure => figure.Value);
}
