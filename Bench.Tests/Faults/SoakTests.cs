using NanoMonitor.Bench.Faults;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Tests.Faults;

public class SoakTests
{
    public static TheoryData<long> Wraps => [.. Soak.WrapsMs];

    [Theory]
    [MemberData(nameof(Wraps))]
    public void An_arrest_across_a_32_bit_wrap_alarms_and_all_else_goes_on(long wrapMs) =>
        Assert.All(Enum.GetValues<BoardKind>(), board =>
        {
            var soak = new Soak(board, wrapMs - 100_000);

            Assert.Null(soak.RunUntil(wrapMs + 110_000));
            Assert.Equal(1, soak.Arrests);
        });

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("reference")]
    [InlineData("analog")]
    public async Task Six_hours_leave_the_heap_as_it_was(string board)
    {
        var run = await ToolRun.Of("soak", "--from-day", "49.5", "--days", "0.25", "--board", board);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("asystoles=6 ", run.Output);
    }
}
