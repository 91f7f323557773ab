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
    [InlineData("--secs 5", "--secs: no such option. See `nanomon run --help`.")]
    public async Task A_mistake_gets_one_plain_line(string commandLine, string message) =>
        Assert.Equal(new ToolRun(1, "", message + Environment.NewLine), await ToolRun.Of(commandLine.Split(' ')));
}
