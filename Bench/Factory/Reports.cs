using System.Text.Json;
using System.Xml.Linq;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Records;

namespace NanoMonitor.Bench.Factory;

/// <summary>The JSON and JUnit reports on a board, named by its serial number. A second test of it gets new files.</summary>
internal static class Reports
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase, WriteIndented = true };

    /// <summary>Finds out before the test, not after it, whether the folder takes files.</summary>
    public static void Prepare(string folder) => Guard(folder, () =>
    {
        Directory.CreateDirectory(folder);
        File.Create(Path.Combine(folder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
    });

    /// <summary>Returns the two paths.</summary>
    public static string[] Write(string folder, BoardResult board)
    {
        string[] paths = Enumerable.Range(1, int.MaxValue - 1)
            .Select(attempt => Path.Combine(folder, attempt == 1 ? board.Serial : $"{board.Serial}.{attempt}"))
            .Select(stem => new[] { $"{stem}.json", $"{stem}.xml" })
            .First(pair => !pair.Any(Path.Exists));
        Guard(folder, () =>
        {
            using var json = new FileStream(paths[0], FileMode.CreateNew);
            JsonSerializer.Serialize(json, ToJson(board), Json);
            using var xml = new FileStream(paths[1], FileMode.CreateNew);
            ToJUnit(board).Save(xml);
        });
        return paths;
    }

    private static void Guard(string folder, Action write)
    {
        try
        {
            write();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BenchException($"--out {folder}: cannot write reports there ({problem.Message})", problem);
        }
    }

    private static string NameOf(Outcome outcome) => JsonNamingPolicy.SnakeCaseLower.ConvertName(outcome.ToString());

    private static object ToJson(BoardResult board) => new
    {
        Version,
        board.Serial,
        board.Model,
        board.Firmware,
        board.Port,
        board.Started,
        Seconds = Math.Round(board.Seconds, 2),
        Verdict = board.ExitCode switch { ExitCodes.Good => "pass", ExitCodes.Bad => "fail", _ => "not_tested" },
        board.Interruption,
        NotChecked = board.With(Outcome.NotChecked).Select(step => step.Name),
        Rework = Rework.For(board),
        Steps = board.Steps.Select(step => new
        {
            step.Name,
            Outcome = NameOf(step.Outcome),
            step.NeedsOperator,
            step.Reason,
            Seconds = Math.Round(step.Seconds, 2),
            Measurements = step.Measurements.Select(m => new { m.Name, m.Value, m.Unit, m.Limit.Min, m.Limit.Max, m.Passed }),
        }),
    };

    private static XDocument ToJUnit(BoardResult board)
    {
        static XElement Property(string name, object value) =>
            new("property", new XAttribute("name", name), new XAttribute("value", value));
        static XElement Verdict(string kind, string message, string? body = null) =>
            new(kind, new XAttribute("message", SafeText.OneLine(message)), body);
        XElement Case(string name, double seconds, params XElement?[] content) => new(
            "testcase",
            new XAttribute("classname", board.Serial),
            new XAttribute("name", name),
            new XAttribute("time", Math.Round(seconds, 2)),
            content);

        List<XElement> cases = [.. board.Steps.Select(step => Case(
            step.Name,
            step.Seconds,
            step.Outcome == Outcome.Fail ? Verdict("failure", step.Reason, $"Rework {step.Part}.") : null,
            step.Outcome == Outcome.NotChecked ? Verdict("skipped", step.Reason) : null,
            new XElement("system-out", string.Join('\n', step.Measurements.Select(m => $"{m.Name}: {m.Amount} ({m.Limit})")))))];
        if (board.Interruption != null)
        {
            cases.Add(Case("sequence", 0, Verdict("error", board.Interruption)));
        }

        return new XDocument(new XElement("testsuites", new XElement(
            "testsuite",
            new XAttribute("name", board.Serial),
            new XAttribute("tests", cases.Count),
            new XAttribute("failures", cases.Elements("failure").Count()),
            new XAttribute("errors", cases.Elements("error").Count()),
            new XAttribute("skipped", cases.Elements("skipped").Count()),
            new XAttribute("time", Math.Round(board.Seconds, 2)),
            new XAttribute("timestamp", $"{board.Started:s}"),
            new XElement("properties", Property("version", Version), Property("model", board.Model), Property("firmware", board.Firmware)),
            cases)));
    }
}
