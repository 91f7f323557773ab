using NanoMonitor.Bench.Budget;
using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Budget;

/// <summary>The meter against counts made from the table of prices in docs/budget.md.</summary>
public class MeterTests
{
    [Theory]
    [InlineData("ldc.i4.6; ldc.i4.7; mul; ret", 42, 1 + 1 + 1)]
    [InlineData("ldc.i4 84; ldc.i4.2; div; ret", 42, 1 + 1 + 1.5)]
    [InlineData("ldc.i8 84; ldc.i8 2; div; conv.i4; ret", 42, 1 + 1 + 6 + 1.5)]
    [InlineData("ldc.i4.3; conv.r8; dup; mul; conv.i4; ret", 9, 1 + 6 + 1 + 6 + 1.5)]
    [InlineData("ldc.i4.2; ldc.i4.1; cgt; ret", 1, 1 + 1 + 2.2)]
    [InlineData("ldc.i4.5; stsfld field; ldsfld field; ret", 5, 1 + 3.5 + 3.5)]
    [InlineData("call Seven; ret", 7, 11 + (2 * 1.2) + 1)]
    [InlineData("ldc.i4.1; brtrue skip; call Seven; ret; skip: ldc.i4.2; ret", 2, 1 + 2.2 + 1)]
    [InlineData("ldc.i4.0; brtrue skip; call Seven; ret; skip: ldc.i4.2; ret", 7, 1 + 2.2 + 14.4)]
    public void Only_what_runs_is_charged_and_the_result_is_unchanged(string il, int result, double units) =>
        AssertOutcome(new Specimen(il), result, units, allocations: 0);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1000)]
    public void A_loop_is_charged_for_each_turn(int turns)
    {
        const double Entry = (2 * 1.2) + 1;
        const double Body = 8;
        const double Test = 1 + 1 + 2.2;
        string sum = "br test; body: ldloc.1; ldloc.0; add; stloc.1; ldloc.0; ldc.i4.1; add; stloc.0; "
            + $"test: ldloc.0; ldc.i4 {turns}; blt body; ldloc.1; ret";

        AssertOutcome(new Specimen(sum, Locals: 2), turns * (turns - 1) / 2, Entry + (turns * Body) + ((turns + 1) * Test) + 1, 0);
    }

    // An array is also charged a unit for each 64 bytes that are cleared: int[43] takes 192 bytes, and object[1] 36.
    [Theory]
    [InlineData("newobj .ctor; callvirt Eight; ret", 8, 42 + 1 + 14 + 1)]
    [InlineData("ldstr text; pop; ldc.i4.0; ret", 0, 6 + 1 + 1)]
    [InlineData("ldc.i4.0; box int; pop; ldc.i4.0; ret", 0, 1 + 11 + 1 + 1)]
    [InlineData("ldc.i4 43; newarr int; dup; ldc.i4.0; ldc.i4.5; stelem.i4; ldc.i4.0; ldelem.i4; ret", 5, 1 + 15 + 3 + 3.5 + 1 + 2.6)]
    [InlineData("ldc.i4.1; newarr object; ldc.i4.0; ldnull; stelem.ref; ldc.i4.0; ret", 0, 1 + 12 + (36 / 64.0) + 2 + 12 + 1)]
    [InlineData("ldc.i4 43; newarr int; ldc.i4.0; ldc.i4 32; call Array.Clear; ldc.i4.0; ret", 0, 1 + 15 + 2 + 20 + 2 + 1)]
    public void Each_allocation_is_seen(string il, int result, double units) => AssertOutcome(new Specimen(il), result, units, 1);

    [Fact]
    public void A_call_to_the_board_costs_its_time_and_nothing_for_the_chip_model()
    {
        long[] elapsedUs = Metered.Run(static () =>
        {
            var monitor = new MeteredMonitor(new VirtualBoard(new SyntheticPatient()));
            var hardware = monitor.Board.Hardware;
            long Timed(Action call)
            {
                long startUs = monitor.Board.Clock.TimeUs;
                Meter.Payer = monitor;
                call();
                Meter.Payer = null;
                return monitor.Board.Clock.TimeUs - startUs;
            }

            return new[]
            {
                Timed(() => MeteredCalls.Transfer(hardware.Max30001, [0x1F, 0, 0, 0], new byte[4], 4)),
                Timed(() => MeteredCalls.Read(hardware.Battery)),
                Timed(() => MeteredCalls.IsHigh(hardware.NextButton)),
                Timed(() => MeteredCalls.Write(hardware.Lcd, new byte[13], 0, 13)),
            };
        });

        // 32 bits at 4 MHz, and 104 bits at 26 MHz.
        Assert.Equal([500 + 8, 200, 330, 500 + 4], elapsedUs);
    }

    [Fact]
    public void The_census_sizes_things_as_the_32_bit_heap_does_and_counts_each_once()
    {
        int[] shared = new int[10];
        int fields = typeof(LoopStatistics).GetFields().Length;

        var census =
            new HeapCensus([("a", new object[] { shared, new byte[5], null }), ("b", new[] { shared }), ("c", new LoopStatistics())]);

        Assert.Equal(new Dictionary<string, int> { ["a"] = 60 + 60 + 36, ["b"] = 36, ["c"] = 12 + (12 * fields) }, census.BytesByOwner);
        Assert.Equal(5, census.Objects);
    }

    [Fact]
    public void A_collection_is_charged_for_the_living_and_the_dead_and_a_full_heap_forces_one()
    {
        var ledger = new Ledger();
        var heap = new MeteredHeap(ledger, () => new HeapCensus([("live", new[] { new byte[4], new byte[4] })]));

        heap.AddGarbage(100, 5000);
        int freeBytes = heap.Collect();
        Assert.Equal(145 + (3 * 2.7) + (100 * 0.3), ledger.TotalUnits, 1e-9);
        Assert.Equal((100 * 1024) - 48 - 24 - 24, freeBytes);

        heap.AddGarbage(1, freeBytes);
        Assert.Equal(0, heap.ForcedCollections);
        heap.AddGarbage(1, 12);
        Assert.Equal(1, heap.ForcedCollections);
    }

    [Fact]
    public void The_busiest_second_is_found_wherever_it_starts()
    {
        TickCost[] ticks =
            [.. Enumerable.Range(0, 300).Select(i => new TickCost(10_000, [new Cost { Code = i is >= 137 and < 237 ? 9 : 1 }]))];

        Assert.Equal(ticks[137..237], BudgetReport.BusiestSecond(ticks));
    }

    private static void AssertOutcome(Specimen specimen, int result, double units, int allocations)
    {
        var outcome = specimen.RunMetered();

        Assert.Equal((result, allocations), (outcome.Result, outcome.Allocations));
        Assert.Equal(units, outcome.Units, 1e-6);
    }
}
