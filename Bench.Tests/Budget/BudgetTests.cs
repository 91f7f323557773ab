using NanoMonitor.Bench.Budget;
using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Budget;

public class BudgetTests
{
    private static readonly BudgetReport AtEveryLimit = new(
        [new StageRow("All", new Cost { Code = 300_000 }, new Cost { Code = 425_000 }, 0)], [], new() { ["All"] = 80 * 1024 }, 120, 0, 0,
            0);

    private static readonly Dictionary<string, BudgetReport> JustOver = new()
    {
        ["Load at 80 bpm"] = WithStage(stage => stage with { Steady = stage.Steady with { Devices = 1 } }),
        ["Load in the worst second"] = WithStage(stage => stage with { WorstSecond = stage.WorstSecond with { Collection = 1 } }),
        ["Longest time between ECG drains"] = AtEveryLimit with { LongestDrainGapMs = 120.01 },
        ["Live heap"] = AtEveryLimit with { HeapBytesByOwner = new() { ["All"] = 80 * 1024, ["More"] = 12 } },
        ["Allocations from samples to alarms"] = AtEveryLimit with { SignalPathAllocations = 1 },
        ["Allocations by all stages at 80 bpm"] = WithStage(stage => stage with { Steady = stage.Steady with { Allocations = 25 } }),
        ["Collections that the loop did not choose"] = AtEveryLimit with { ForcedCollections = 1 },
        ["FIFO overflows, stage exceptions and restarts"] = AtEveryLimit with { Faults = 1 },
    };

    public static TheoryData<string> LimitNames => [.. AtEveryLimit.Limits.Select(limit => limit.Name)];

    /// <summary>
    /// This is the test that stops a change which no longer fits the ESP32. Its message lists where the time and heap go.
    /// </summary>
    [Theory]
    [InlineData("reference")]
    [InlineData("analog")]
    public async Task The_firmware_fits_its_budget(string board)
    {
        var run = await ToolRun.Of("budget", "--board", board, "--methods", "--heap");

        Assert.True(run.ExitCode == 0, run.Output + run.Error);
        Assert.Matches(
            @"\nload_percent=[1-9][\d.]+ worst_load_percent=[\d.]+ longest_drain_gap_ms=[\d.]+ heap_kb=[1-9][\d.]+\s*$", run.Output);
    }

    [Fact]
    public void Figures_at_their_limits_pass() => Assert.Equal(0, BudgetCommand.Print(AtEveryLimit, TextWriter.Null));

    [Theory]
    [MemberData(nameof(LimitNames))]
    public void A_figure_just_over_its_limit_fails_and_is_named(string limit)
    {
        using var output = new StringWriter();

        Assert.Equal(1, BudgetCommand.Print(JustOver[limit], output));
        Assert.Contains(limit, Assert.Single(output.ToString().Split('\n'), line => line.Contains("OVER")));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_processor_a_quarter_as_fast_fails()
    {
        var failed = BudgetReport.Measure(slowdown: 4).Limits.Where(limit => !limit.Holds).Select(limit => limit.Name);

        Assert.Contains("Longest time between ECG drains", failed);
        Assert.Contains("FIFO overflows, stage exceptions and restarts", failed);
    }

    private static BudgetReport WithStage(Func<StageRow, StageRow> change) =>
        AtEveryLimit with { Stages = [change(AtEveryLimit.Stages[0])] };
}
