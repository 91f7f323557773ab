using System.Text.RegularExpressions;
using NanoMonitor.Bench.Factory;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Remote;
using NanoMonitor.Firmware.Remote.Scpi;

namespace NanoMonitor.Bench.Tests.Remote;

/// <summary>Keeps the tables of docs/console.md complete, and free of what no longer exists.</summary>
public partial class CommandPageTests
{
    [Fact]
    public void The_page_lists_every_command_and_no_other() => Assert.Equal(
        Enum.GetValues<Command>().Select(CommandCatalog.SyntaxOf).Order(), RowsOf("Command").SelectMany(row => CodeIn(row[0])).Order());

    [Fact]
    public void The_page_lists_every_number_in_order() =>
        Assert.Equal(NumberCatalog.Names.Split(' '), RowsOf("Number").SelectMany(row => CodeIn(row[0])));

    [Fact]
    public void The_page_lists_every_setting_in_order_with_its_range_and_default()
    {
        var state = new MonitorState();
        Assert.Equal(
            state.Settings.All.Concat(state.Calibration.All).Select(s => $"`{s.Name}` | {s.DescribeRange()} | {s.Format(s.Value)}"),
            RowsOf("Name").Select(row => string.Join(" | ", row[..3])));
    }

    [Fact]
    public void The_factory_page_names_every_fault_that_can_be_built_in() =>
        Assert.Empty(AssemblyFaults.Names.Except(CodeIn(File.ReadAllText(Checkout.PathOf("docs/factory-test.md")))));

    private static IEnumerable<string> CodeIn(string text) => Code().Matches(text).Select(match => match.Groups[1].Value);

    /// <summary>The cells of each row in the tables that have this first heading.</summary>
    private static IEnumerable<string[]> RowsOf(string heading) => File.ReadAllText(Checkout.PathOf("docs/console.md")).Split("\n\n")
        .Where(block => block.StartsWith($"| {heading} |", StringComparison.Ordinal))
        .SelectMany(table => table.Trim().Split('\n').Skip(2))
        .Select(row => row.Trim('|').Split('|', StringSplitOptions.TrimEntries));

    [GeneratedRegex("`([^`\n]+)`")]
    private static partial Regex Code();
}
