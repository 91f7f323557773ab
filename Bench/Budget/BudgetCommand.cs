using System.CommandLine;
using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Firmware.Core.Hardware;
using Spectre.Console;

namespace NanoMonitor.Bench.Budget;

internal sealed class BudgetCommand : IBenchCommand
{
    private const int MethodsShown = 40;
    private const double AllocationsShown = 0.5;
    private const int TableWidth = 140;
    private const double NeverLate = 0.01;

    public IReadOnlyList<string> Examples => ["budget", "budget --methods --heap", "budget --methods Ecg", "budget --spread 20"];

    public Command Create()
    {
        var methods = new Option<string?>("--methods")
        {
            Description = "Lists the costliest methods and those that often allocate; with a text, only those whose name has it.",
            HelpName = "text",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var heap = new Option<bool>("--heap") { Description = "Lists the live heap by owner." };
        var demand = new Option<bool>("--demand")
        {
            Description = "Runs every tick on time, so that an overload shows as over 100 %. The drain gap then means little.",
        };
        var spread = new Option<int?>("--spread")
        {
            Description = "Makes this many runs, with other patients and processors up to 1 % faster or slower, and gives each figure's range.",
            HelpName = "runs",
        };
        var board = MonitorOptions.Board();
        var command = new Command("budget", "Estimates the firmware's load and heap on an ESP32, and fails if a limit is passed.")
        {
            methods, heap, demand, spread, board,
        };
        command.SetAction(parsed => parsed.GetValue(spread) is { } runs
            ? PrintSpread(parsed.GetValue(board), runs, parsed.InvocationConfiguration.Output)
            : Print(
                BudgetReport.Measure(parsed.GetValue(board), parsed.GetValue(demand) ? NeverLate : 1),
                parsed.InvocationConfiguration.Output,
                parsed.GetResult(methods) is null ? null : parsed.GetValue(methods) ?? "",
                parsed.GetValue(heap)));
        return command;
    }

    /// <summary>Returns the exit code.</summary>
    public static int Print(BudgetReport report, TextWriter output, string? methodFilter = null, bool listHeap = false)
    {
        output.WriteLine($"Estimates for an ESP32, in units a second; {CostModel.UnitsPerSecond:N0} is the whole processor.");
        WriteStages(report, output);
        if (methodFilter is not null)
        {
            WriteMethods(report.Methods.Where(method => method.Name.Contains(methodFilter, StringComparison.OrdinalIgnoreCase)), output);
        }

        if (listHeap)
        {
            var owners = report.HeapBytesByOwner.OrderByDescending(owner => owner.Value);
            WriteTable(output, ["Owner", "Live bytes"], owners.Select(owner => new[] { owner.Key, $"{owner.Value:N0}" }));
        }

        WriteTable(output, ["Figure", "Estimate", "Limit", "Verdict"], report.Limits.Select(limit => LimitRow(limit, limit)));
        return Conclude([report], output);
    }

    private static int PrintSpread(BoardKind board, int runs, TextWriter output)
    {
        if (runs < BudgetSpread.FewestRuns)
        {
            throw new BenchException($"--spread takes {BudgetSpread.FewestRuns} runs or more.");
        }

        BudgetReport[] reports = [.. BudgetSpread.Measure(board, runs)];
        WriteTable(
            output,
            ["Figure", "Lowest", "Highest", "Limit", "Verdict"],
            BudgetSpread.Ranges(reports).Select(range => LimitRow(range.Worst, range.Best, range.Worst)));
        return Conclude(reports, output);
    }

    private static string[] LimitRow(Limit judged, params Limit[] shown) =>
    [
        judged.Name, .. shown.Select(limit => $"{limit.Value:0.#} {limit.Unit}".Trim()),
        $"{judged.Maximum} {judged.Unit}".Trim(), judged.Holds ? "holds" : "OVER",
    ];

    private static int Conclude(BudgetReport[] reports, TextWriter output)
    {
        output.WriteLine($"load_percent={reports.Max(r => r.LoadPercent):F1} worst_load_percent={reports.Max(r => r.WorstLoadPercent):F1} "
            + $"longest_drain_gap_ms={reports.Max(r => r.LongestDrainGapMs):F1} heap_kb={reports.Max(r => r.HeapKb):F1}");
        return reports.SelectMany(report => report.Limits).All(limit => limit.Holds) ? 0 : 1;
    }

    private static void WriteStages(BudgetReport report, TextWriter output)
    {
        static string[] Row(string name, Cost steady, Cost worst, string longestSlice) =>
        [
            name, $"{steady.Code:N0}", $"{steady.Devices:N0}", $"{steady.Collection:N0}",
            $"{steady.Units:N0}", $"{BudgetReport.Percent(steady.Units):F1}",
            $"{worst.Units:N0}", $"{BudgetReport.Percent(worst.Units):F1}", longestSlice,
        ];

        var total = Row(
            "Total", Cost.Sum(report.Stages.Select(stage => stage.Steady)), Cost.Sum(report.Stages.Select(stage => stage.WorstSecond)), "");
        WriteTable(
            output,
            ["Stage", "Code", "Devices", "Collection", "At 80 bpm", "%", "Worst second", "%", "Longest slice"],
            report.Stages.Select(stage => Row(stage.Name, stage.Steady, stage.WorstSecond, $"{stage.LongestSliceUnits:N0}")).Append(total));
    }

    private static void WriteMethods(IEnumerable<MethodRow> methods, TextWriter output) => WriteTable(
        output,
        ["Method (its own code)", "At 80 bpm", "Allocations", "At 240 bpm", "Allocations"],
        methods.Where(method => method.SteadyUnits + method.WorstUnits > 0)
            .OrderByDescending(method => method.SteadyUnits + method.WorstUnits)
            .Where((method, rank) => rank < MethodsShown || method.SteadyAllocations + method.WorstAllocations >= AllocationsShown)
            .Select(method => new[]
            {
                method.Name, $"{method.SteadyUnits:N0}", $"{method.SteadyAllocations:0.##}",
                $"{method.WorstUnits:N0}", $"{method.WorstAllocations:0.##}",
            }));

    private static void WriteTable(TextWriter output, string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Table().Border(TableBorder.Markdown);
        table.AddColumn(new TableColumn(new Text(headings[0])));
        table.AddColumns([.. headings.Skip(1).Select(heading => new TableColumn(new Text(heading)).RightAligned())]);
        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        using var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        console.Profile.Width = TableWidth;
        console.Write(table);
        output.WriteLine(text.ToString().Trim());
        output.WriteLine();
    }
}
