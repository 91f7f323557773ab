using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using NanoMonitor.Bench.Factory;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Factory;

public sealed class FactoryTestCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_good_board_exits_0_and_a_second_test_gets_reports_of_its_own()
    {
        var run = await Test("--serial", "NM-42");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"pass +max30001\.gain +pulse +\d+ uV +950 to 1050", run.Output);
        Assert.Matches("not checked +buzzer.sound +needs an operator's ears", run.Output);

        Assert.Equal(1, (await Test("--serial", "NM-42", "--fault", "wrong-gain")).ExitCode);
        var (first, second) = (Report("NM-42.json"), Report("NM-42.2.json"));
        Assert.Equal((1, "pass", "fail"), ((int)first["version"], (string)first["verdict"], (string)second["verdict"]));
        var gain = second["steps"].AsArray().Single(step => (string)step["outcome"] == "fail")["measurements"][0];
        Assert.Equal(950, (int)gain["min"]);
        Assert.InRange((int)gain["value"], 880, 920);

        var suite = XDocument.Load(_folder.PathOf("NM-42.2.xml")).Root.Element("testsuite");
        Assert.Equal((1, 3), ((int)suite.Attribute("failures"), (int)suite.Attribute("skipped")));
        Assert.Equal("max30001.gain", (string)suite.Descendants("failure").Single().Parent.Attribute("name"));
    }

    [Fact]
    public async Task The_limits_file_decides()
    {
        string limits = (await ToolRun.Of("factory-test", "--print-limits")).Output.Replace("\"max\": 2250", "\"max\": 1701");
        File.WriteAllText(_folder.PathOf("limits.json"), limits);
        var run = await Test("--board", "analog", "--limits", _folder.PathOf("limits.json"));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("Rework the battery", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "version 2")]
    [InlineData("\"ecg.gain_uv\"", "\"ecg.gain\"", "no limit named")]
    [InlineData("\"ecg.noise_uv\": { \"max\": 30 },", "", "ecg.noise_uv is missing")]
    [InlineData("{ \"max\": 30 }", "{}", "needs a min or a max")]
    [InlineData("{ \"max\": 30 }", "{ \"maximum\": 30 }", "line ")]
    [InlineData("{ \"max\": 30 }", "{ \"min\": 31, \"max\": 30 }", "min above its max")]
    [InlineData("\"calibration\": {}", "\"calibration\": { \"abp_gain\": 1 }", "800 to 1200")]
    [InlineData("\"limits\": {", "\"limits\": [", "line ")]
    public async Task A_slip_in_the_limits_file_cannot_switch_a_check_off(string right, string wrong, string cause)
    {
        File.WriteAllText(_folder.PathOf("limits.json"), LimitsFile.DefaultText.Replace(right, wrong));
        AssertCouldNotTest(cause, await Test("--limits", _folder.PathOf("limits.json")));
    }

    [Theory]
    [InlineData("letters, digits", "--serial", "../up")]
    [InlineData("no such fault", "--fault", "gremlins")]
    [InlineData("needs --port", "--operator", "true")]
    [InlineData("host:port", "--port", "5025")]
    [InlineData("--help", "--colour")]
    public async Task A_bad_option_exits_2(string cause, params string[] options) => AssertCouldNotTest(cause, await Test(options));

    [Fact]
    public async Task A_port_that_is_not_there_exits_2()
    {
        AssertCouldNotTest("port", await Test("--port", _folder.PathOf("tty")));
        File.WriteAllText(_folder.PathOf("tty"), "");
        AssertCouldNotTest("not a serial port", await Test("--port", _folder.PathOf("tty")));

        using var notListening = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        notListening.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        AssertCouldNotTest("cannot connect", await Test("--port", $"{notListening.LocalEndPoint}"));
    }

    [Theory]
    [InlineData("\nperhaps\nYes\n", true)]
    [InlineData("\nn\n", false)]
    public void Only_a_yes_from_the_operator_is_a_yes(string typed, bool expected) =>
        Assert.Equal(expected, new KeyboardOperator(new StringReader(typed), TextWriter.Null, CancellationToken.None).Confirm("Well?"));

    private static void AssertCouldNotTest(string cause, ToolRun run)
    {
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    private Task<ToolRun> Test(params string[] options) => ToolRun.Of(["factory-test", "--out", _folder.Root, .. options]);

    private JsonNode Report(string name) => JsonNode.Parse(File.ReadAllText(_folder.PathOf(name)));
}
