using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Loop;

namespace NanoMonitor.Bench.Budget;

/// <summary>A stage's cost for each second, and the most units that it took in one tick.</summary>
internal sealed record StageRow(string Name, Cost Steady, Cost WorstSecond, double LongestSliceUnits);

/// <summary>A method's own IL for each second, averaged over each scenario.</summary>
internal sealed record MethodRow(string Name, double SteadyUnits, double WorstUnits, double SteadyAllocations, double WorstAllocations);

internal sealed record Limit(string Name, double Value, double Maximum, string Unit)
{
    public bool Holds => Value <= Maximum;
}

/// <summary>What the firmware costs in the <see cref="Scenarios"/>.</summary>
internal sealed record BudgetReport(
    StageRow[] Stages,
    MethodRow[] Methods,
    Dictionary<string, int> HeapBytesByOwner,
    double LongestDrainGapMs,
    double SignalPathAllocations,
    int ForcedCollections,
    int Faults)
{
    private const int SecondUs = 1_000_000;

    // Fewer than the slowest signal has samples.
    private const int MaxAllocationsPerSecond = 24;

    public double LoadPercent => Percent(Stages.Sum(stage => stage.Steady.Units));

    public double WorstLoadPercent => Percent(Stages.Sum(stage => stage.WorstSecond.Units));

    public double HeapKb => HeapBytesByOwner.Values.Sum() / 1024.0;

    public Limit[] Limits =>
    [
        new("Load at 80 bpm", LoadPercent, 60, "%"),
        new("Load in the worst second", WorstLoadPercent, 85, "%"),
        new("Longest time between ECG drains", LongestDrainGapMs, 120, "ms"),
        new("Live heap", HeapKb, 80, "KB"),
        new("Allocations from samples to alarms", SignalPathAllocations, 0, ""),
        new("Allocations by all stages at 80 bpm", Stages.Sum(stage => stage.Steady.Allocations), MaxAllocationsPerSecond, "a second"),
        new("Collections that the loop did not choose", ForcedCollections, 0, ""),
        new("Lost samples, stage exceptions and restarts", Faults, 0, ""),
    ];

    public static double Percent(double unitsPerSecond) => 100 * unitsPerSecond / CostModel.UnitsPerSecond;

    /// <param name="board">The limits are those of the Reference board, which has the more to do.</param>
    /// <param name="slowdown">As for <see cref="MeteredMonitor"/>. Loads stay shares of the cost model's processor.</param>
    /// <param name="seed">As for <see cref="Scenarios"/>.</param>
    public static BudgetReport Measure(BoardKind board = BoardKind.Reference, double slowdown = 1, int seed = 1) =>
        Metered.Run(RunScenarios, new Setup(board, slowdown, seed));

    private static BudgetReport RunScenarios(Setup setup)
    {
        var scenarios = new Scenarios(setup.Board, setup.Slowdown, setup.Seed);
        var monitor = scenarios.Monitor;
        scenarios.RunSteady();
        var steady = new Totals(monitor.Ledger);
        scenarios.RunWorst();
        var worst = new Totals(monitor.Ledger);

        var acquisition = monitor.State.Acquisition;
        var worstSecond = BusiestSecond(worst.Ticks);
        TickCost[] all = [.. steady.Ticks, .. worst.Ticks];
        StageRow Row(string name, int account) =>
            new(name, PerSecond(steady.Ticks, account), PerSecond(worstSecond, account), all.Max(tick => tick.Accounts[account].Units));

        return new BudgetReport(
            [.. Ledger.AccountNames.Select(Row)],
            [.. Meter.MethodNames.Select((name, method) =>
                new MethodRow(name, steady.Units[method], worst.Units[method], steady.Allocations[method], worst.Allocations[method]))],
            monitor.Heap.Peak.BytesByOwner,
            monitor.LongestDrainGapUs / 1000.0,
            all.Sum(tick => tick.Accounts[(int)StageId.Acquisition..(int)StageId.Screen].Sum(cost => cost.Allocations)),
            monitor.Heap.ForcedCollections,
            acquisition.FifoOverflows + acquisition.LateReadings + monitor.State.Loop.StageExceptions + monitor.Monitor.Restarts);
    }

    /// <summary>The busiest run of ticks that lasts a second, wherever it starts.</summary>
    public static TickCost[] BusiestSecond(TickCost[] ticks)
    {
        (double Load, Range Ticks) busiest = (0, ..);
        (double units, long durationUs, int first) = (0, 0, 0);
        for (int last = 0; last < ticks.Length; last++)
        {
            units += Cost.Sum(ticks[last].Accounts).Units;
            durationUs += ticks[last].DurationUs;
            for (; durationUs - ticks[first].DurationUs >= SecondUs; first++)
            {
                units -= Cost.Sum(ticks[first].Accounts).Units;
                durationUs -= ticks[first].DurationUs;
            }

            if (durationUs >= SecondUs && units / durationUs > busiest.Load)
            {
                busiest = (units / durationUs, first..(last + 1));
            }
        }

        return ticks[busiest.Ticks];
    }

    private static double Seconds(IEnumerable<TickCost> ticks) => (double)ticks.Sum(tick => tick.DurationUs) / SecondUs;

    private static Cost PerSecond(TickCost[] ticks, int account) => Cost.Sum(ticks.Select(tick => tick.Accounts[account])) / Seconds(ticks);

    private sealed record Setup(BoardKind Board, double Slowdown, int Seed);

    /// <summary>A scenario's ticks, and what each method did in an average second of it.</summary>
    private sealed class Totals
    {
        public Totals(Ledger ledger)
        {
            double seconds = Seconds(ledger.Ticks);
            Ticks = [.. ledger.Ticks];
            Units = [.. ledger.UnitsByMethod.Select(units => units / seconds)];
            Allocations = [.. ledger.AllocationsByMethod.Select(count => count / seconds)];
        }

        public TickCost[] Ticks { get; }

        public double[] Units { get; }

        public double[] Allocations { get; }
    }
}
