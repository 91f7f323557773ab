using System.Text.Json.Nodes;
using NanoMonitor.Bench.Tests.Records;
using NanoMonitor.Bench.Tests.Replay;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Bench.Validation;
using NanoMonitor.Bench.Validation.Rules;

namespace NanoMonitor.Bench.Tests.Validation;

public sealed class ValidateCommandTests : IDisposable
{
    private const string TrueAsystole = "#Asystole\n#True alarm\n#Alarm at 25 s";

    private readonly TempFolder _folder = new();

    private string Report => _folder.PathOf("out/report.html");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_comparison_shows_the_pulse_removing_a_false_asystole()
    {
        _folder.WriteRecord("arrest", 30, flatFrom: 20, comments: TrueAsystole);
        _folder.WriteRecord("loose", 30, flatFrom: 20, heartStops: false, comments: "#Asystole\n#False alarm\n#Alarm at 25 s");
        _folder.WriteRecord("unlabelled", 1);
        var run = await Validate();
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("alarms: records=2 score=100", run.Output, StringComparison.Ordinal);

        var totals = JsonNode.Parse(File.ReadAllText(_folder.PathOf("out/report.totals.json")));
        var score = Assert.Single(totals["scores"].AsArray());
        Assert.Equal([50, 100, 100, 100], score["methods"].AsObject().Select(method => (double)method.Value["score"]));
        Assert.Equal("unlabelled.hea", (string)totals["unlabelled"][0]);
    }

    [Fact]
    public async Task A_missed_alarm_is_drawn_with_its_reason_and_text_from_the_file_stays_text()
    {
        _folder.WriteRecord("a&b", 30, flatFrom: 20, heartStops: false, comments: TrueAsystole, lead: "ECG<script>");
        await Validate("--no-compare");
        string page = File.ReadAllText(Report);
        Assert.Matches(
            "(?s)a&amp;b at 0:25: Missed asystole.*<path class=\"ecg\" d=\"M.*ECG&lt;script&gt;.*>N</text>.*<td>suppressed</td><td>[A-Z]",
            page);
        Assert.DoesNotMatch("<script|src=|href=\"[^#]|url\\(|What each method buys", page);
    }

    [Fact]
    public async Task A_record_that_cannot_be_read_fails_the_run_and_is_named_in_the_report()
    {
        _folder.WriteRecord("good", 30, flatFrom: 20, comments: TrueAsystole);
        _folder.WriteRecord("short", 3, comments: "#Asystole\n#True alarm");
        var run = await Validate("--no-compare");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("short.hea: it ends before its alarm at 300 s", File.ReadAllText(Report), StringComparison.Ordinal);
        Assert.Contains("records=1", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_nothing_to_score_no_report_is_written()
    {
        _folder.WriteRecord("r", 30, comments: TrueAsystole);
        var run = await Validate("--kind", "breath");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("no record has labels of that kind", run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(_folder.PathOf("out")));
    }

    [Fact]
    public async Task The_report_never_replaces_another_kind_of_file()
    {
        string notes = _folder.Write("notes.txt", "keep");
        Assert.Equal(1, (await ToolRun.Of("validate", _folder.WriteRecord("r", 30, comments: TrueAsystole), "--out", notes)).ExitCode);
        Assert.Equal("keep", File.ReadAllText(notes));
    }

    [SkippableTheory]
    [InlineData("cudb/cu01", "Vf")]
    [InlineData("capnobase/0009", "Qrs Pulse Rate")]
    [InlineData("bidmc/bidmc01", "Breath")]
    public void The_kinds_of_score_follow_from_the_labels(string record, string kinds) =>
        Assert.Equal(
            kinds.Split(' ').Select(Enum.Parse<ScoreKind>),
            new Validator().Run(Checkout.Recordings(record)).Scores.Select(score => score.Rule.Kind));

    private Task<ToolRun> Validate(params string[] options) => ToolRun.Of(["validate", _folder.Root, "--out", Report, .. options]);
}
