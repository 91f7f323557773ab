using NanoMonitor.Bench.Budget;
using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Bedside.Pages;
using NanoMonitor.Firmware.Bedside.Screen;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Budget;

public class BudgetTests
{
    private static readonly BudgetReport AtEveryLimit = new(
        [new StageRow("All", new Cost { Code = 300_000 }, new Cost { Code = 425_000 }, 0)], [], new() { ["All"] = 80 * 1024 },
        LongestDrainGapMs: 120, SignalPathAllocations: 0, ForcedCollections: 0, Faults: 0);

    private static readonly Dictionary<string, BudgetReport> JustOver = new()
    {
        ["Load at 80 bpm"] = WithStage(stage => stage with { Steady = stage.Steady with { Devices = 1 } }),
        ["Load in the worst second"] = WithStage(stage => stage with { WorstSecond = stage.WorstSecond with { Collection = 1 } }),
        ["Longest time between ECG drains"] = AtEveryLimit with { LongestDrainGapMs = 120.01 },
        ["Live heap"] = AtEveryLimit with { HeapBytesByOwner = new() { ["All"] = 80 * 1024, ["More"] = 12 } },
        ["Allocations from samples to alarms"] = AtEveryLimit with { SignalPathAllocations = 1 },
        ["Allocations by all stages at 80 bpm"] = WithStage(stage => stage with { Steady = stage.Steady with { Allocations = 25 } }),
        ["Collections that the loop did not choose"] = AtEveryLimit with { ForcedCollections = 1 },
        ["Lost samples, stage exceptions and restarts"] = AtEveryLimit with { Faults = 1 },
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

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("reference")]
    [InlineData("analog")]
    public async Task It_fits_with_other_patients_and_a_processor_a_little_faster_or_slower(string board)
    {
        var run = await ToolRun.Of("budget", "--board", board, "--spread", "20");

        Assert.True(run.ExitCode == 0, run.Output + run.Error);
        Assert.Matches(@"Load in the worst second +\| +([\d.]+) % \| +(?!\1 )[\d.]+ % ", run.Output);
    }

    [Fact]
    public void The_worst_scenario_has_240_bpm_an_alarm_and_the_stream_on_every_screen()
    {
        var visits = Metered.Run(static () =>
        {
            var scenarios = new Scenarios(BoardKind.Reference, slowdown: 1);
            scenarios.RunSteady();
            scenarios.RunWorst();
            return scenarios.Visits;
        });

        var at240 = visits.Where(visit => visit.Rhythm != Rhythm.VentricularFibrillation).ToList();
        Assert.All(at240, visit => Assert.InRange(visit.RateBpm, 230, 250));
        Assert.Equal(Enum.GetValues<ScreenId>(), at240.Select(visit => visit.Screen).Distinct().Order());
        Assert.All(visits, visit => Assert.True(visit is { HasCriticalAlarm: true, StreamedBytes: > 2000 }, $"{visit}"));
        Assert.All(at240, visit => Assert.NotEqual(0, visit.Tones));
    }

    [Fact]
    public void The_scenarios_start_with_full_trends_and_logs()
    {
        int[] emptyPlaces = Metered.Run(static () =>
        {
            var scenarios = new Scenarios(BoardKind.Reference, slowdown: 1);
            scenarios.RunSteady();
            var state = scenarios.Monitor.State;
            var trends = scenarios.Monitor.Stages.OfType<ScreenStage>().Single().History.Trends;
            return new[]
            {
                EventLog.Capacity - (int)(state.Log.Count - state.Log.Oldest),
                CriticalAlarmLog.Capacity - state.CriticalLog.Count,
                trends.TierFor(minutes: 24 * 60).Values.Count(value => value == 0),
            };
        });

        Assert.Equal([0, 0, 0], emptyPlaces);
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
        Assert.Contains("Lost samples, stage exceptions and restarts", failed);
    }

    private static BudgetReport WithStage(Func<StageRow, StageRow> change) =>
        AtEveryLimit with { Stages = [change(AtEveryLimit.Stages[0])] };
}
