using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Cli;

public sealed class UsageTests
{
    [Theory]
    [InlineData("repaly r", "repaly: no such command. See `nanomon --help`.")]
    [InlineData("replay r", "Option '--out' is required. See `nanomon replay --help`.")]
    [InlineData("replay r -o o --board esp", "--board esp: it takes one of reference, analog. See `nanomon replay --help`.")]
    [InlineData("replay r -o o --rate fast", "--rate fast: it takes a number. See `nanomon replay --help`.")]
    [InlineData("validate r -j 1.5", "--jobs 1.5: it takes a whole number. See `nanomon validate --help`.")]
    [InlineData(
        "validate r --kind af", "--kind af: it takes one of qrs, pulse, rate, alarms, vf, breath. See `nanomon validate --help`.")]
    [InlineData("replay r -o o --time-units h", "--time-units h: it takes one of s, ms, us, ns, min. See `nanomon replay --help`.")]
    [InlineData(
        "replay r -o o --set brady_limit=45 tachy_limit=130",
        "tachy_limit=130: no such file; each name=value needs its own --set, --signal or --units. See `nanomon replay --help`.")]
    [InlineData("--secs 5", "--secs: no such option. See `nanomon run --help`.")]
    public async Task A_mistake_gets_one_plain_line(string commandLine, string message) =>
        Assert.Equal(new ToolRun(1, "", message + Environment.NewLine), await ToolRun.Of(commandLine.Split(' ')));

    [Fact]
    public async Task Help_may_be_asked_for_as_a_command()
    {
        Assert.Equal(await ToolRun.Of("--help"), await ToolRun.Of("help"));
        Assert.Equal(await ToolRun.Of("replay", "--help"), await ToolRun.Of("help", "replay"));
    }

    [Fact]
    public async Task Output_that_cannot_be_written_gets_one_line()
    {
        using var output = new FullDiskWriter();
        using var error = new StringWriter();
        Assert.Equal((1, "No space left"), (await BenchCli.RunAsync(["--help"], output, error), error.ToString().Trim()));
    }

    [Fact]
    public async Task A_station_that_cannot_print_does_not_call_the_board_bad()
    {
        using var folder = new TempFolder();
        using var full = new FullDiskWriter();
        Assert.Equal(2, await BenchCli.RunAsync(["factory-test", "--out", folder.Root], full, full));
    }
}
