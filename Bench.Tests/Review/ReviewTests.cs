using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using NanoMonitor.Bench.Review;
using NanoMonitor.Bench.Tests.Records;
using NanoMonitor.Bench.Tests.Replay;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Review;

public sealed class ReviewTests : IDisposable
{
    private const string Finished = "Alarms raised: ";

    private readonly TempFolder _folder = new();

    [Fact]
    public async Task A_recording_is_replayed_into_trends_alarms_and_beats_over_its_own_waveforms()
    {
        await using var tool = await ServingTool.StartAsync("review", _folder.WriteRecord("arrest", 45, flatFrom: 30));
        await tool.PrintedAsync(Finished);

        var arrest = Assert.Single((await AskAsync(tool, "findings")).Episodes, episode => episode.Alarm.Name == "asystole");
        Assert.InRange(arrest.From, 33, 35);
        float?[] rates = (await AskAsync(tool, "trends?from=0&to=45&columns=1000")).Lanes[0].Traces[0].Values;
        Assert.Null(rates[0]);
        Assert.InRange(rates[25].Value, 78, 82);

        var waves = await AskAsync(tool, "waves?from=20&to=26&columns=2000");
        var ecg = waves.Lanes[0].Traces[0];
        Assert.Equal(["II", "PLETH"], waves.Lanes.Select(lane => lane.Label));
        Assert.InRange(waves.Beats.Length, 7, 9);
        Assert.All(waves.Beats, beat => Assert.InRange(ecg.Values[(int)Math.Round((beat.Seconds - 20) / ecg.StepSeconds)].Value, 0.6, 2));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true, "--replay")]
    [InlineData(true, "--set", "tachy_limit=150")]
    public async Task What_record_saved_is_shown_as_saved_or_replayed_on_request(bool isReplayed, params string[] options)
    {
        Assert.Equal(0, (await ToolRun.Of("record", "--out", _folder.PathOf("bed"), "--seconds", "25")).ExitCode);
        await using var tool = await ServingTool.StartAsync(["review", _folder.Root, .. options]);
        await tool.PrintedAsync(Finished);

        var trends = await AskAsync(tool, "trends?from=22&to=23&columns=10");

        Assert.Equal(isReplayed, (await AskAsync(tool, "record")).IsReplayed);
        Assert.Equal(["Heart rate", "SpO2", "Arterial", "Respiration", "Temperature"], trends.Lanes.Select(lane => lane.Label));
        Assert.InRange(trends.Lanes[0].Traces[0].Values[0].Value, 78, 82);
        Assert.InRange(trends.Lanes[^1].Traces[0].Values[0].Value, 36, 38);
    }

    [Fact]
    public async Task Four_days_of_trends_fit_one_chart_without_losing_a_second_long_dip_or_a_gap()
    {
        await using var tool = await ServingTool.StartAsync("review", FourDays.Write(_folder, withJournal: true));
        await tool.PrintedAsync(Finished + "1; withheld: 1");

        var rate = (await AskAsync(tool, $"trends?from=0&to={FourDays.Seconds}&columns=1000")).Lanes[0].Traces[0];
        var findings = await AskAsync(tool, "findings");

        Assert.InRange(rate.Values.Length, 1900, 2002);
        Assert.Equal(FourDays.DipSecond, Array.IndexOf(rate.Values, 31f) * rate.StepSeconds, 2 * rate.StepSeconds);
        Assert.Null(rate.Values[(int)((FourDays.GapSecond + 1800) / rate.StepSeconds)]);
        Assert.Equal(
            [(1000, 1000), (FourDays.DipSecond, FourDays.DipSecond + 9)],
                findings.Episodes.Select(episode => (episode.From, episode.To.Value)));
    }

    [Fact]
    public async Task The_last_waveforms_of_four_days_are_there_before_the_replay_gets_to_them()
    {
        await using var tool = await ServingTool.StartAsync("review", FourDays.Write(_folder, withJournal: false));

        var ecg = (await AskAsync(tool, $"waves?from={FourDays.DipSecond - 5}&to={FourDays.DipSecond + 5}&columns=300")).Lanes[0].Traces[0];

        Assert.Equal(FourDays.DipSecond, ecg.StartSeconds + (Array.IndexOf(ecg.Values, FourDays.SpikeMv) * ecg.StepSeconds), 0.05);
        Assert.False((await AskAsync(tool, "findings")).IsDone);
        Assert.Equal(0, await tool.StopAsync());
    }

    [Theory]
    [InlineData("12,80\n")]
    [InlineData("soon,80,97,120,95,80,15,37\n")]
    [InlineData("12,Infinity,97,120,95,80,15,37\n")]
    public async Task A_damaged_table_is_named_and_what_came_before_the_damage_is_shown(string damage)
    {
        string record = _folder.WriteRecord("r", 20);
        _folder.Write("r.events.csv", "");
        _folder.Write("r.numbers.csv", $"{FourDays.NumbersHeading}\n1.5,77,,,,,,\n3.5,78,,,,,,\n{damage}");
        await using var tool = await ServingTool.StartAsync("review", record);

        await tool.PrintedAsync(@"r\.numbers\.csv: line 4 cannot be read.*--replay");

        Assert.Contains("line 4", (await AskAsync(tool, "findings")).Problem);
        Assert.Equal(77, (await AskAsync(tool, "trends?from=0&to=20&columns=100")).Lanes[0].Traces[0].Values[2]);
    }

    [Fact]
    public async Task A_request_for_too_much_or_from_another_site_is_refused()
    {
        await using var tool = await ServingTool.StartAsync("review", FourDays.Write(_folder, withJournal: false));
        using var client = tool.Client();
        string[] queries =
        [
            "waves?from=0&to=3600&columns=100", "waves?from=-1&to=5&columns=100", "waves?from=5&to=5&columns=100", "waves",
            "trends?from=0&to=1e12&columns=100", "trends?from=NaN&to=5&columns=100", "trends?from=0&to=5&columns=0",
            "trends?from=0&to=5&columns=2000000000", "trends?from=a&to=5&columns=100",
        ];

        foreach (string query in queries)
        {
            Assert.Equal((query, HttpStatusCode.BadRequest), (query, (await client.GetAsync(query)).StatusCode));
        }

        client.DefaultRequestHeaders.Add("Sec-Fetch-Site", "cross-site");
        Assert.Equal(HttpStatusCode.Forbidden, (await client.GetAsync("record")).StatusCode);
    }

    [Theory]
    [InlineData("missing", "no such file or folder")]
    [InlineData("", "the folder holds several recordings; name one")]
    public async Task A_path_that_is_not_one_recording_gets_one_line(string name, string problem)
    {
        _folder.WriteRecord("a", 1);
        _folder.WriteRecord("b", 1);

        var run = await ToolRun.Of("review", _folder.PathOf(name), "--port", "0");

        Assert.Equal((1, "", $"{_folder.PathOf(name)}: {problem}."), (run.ExitCode, run.Output, run.Error.Trim()));
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task In_a_browser_one_zooms_from_four_days_to_the_waveform_of_any_moment()
    {
        await using var tab = await BrowserTab.LaunchAsync();
        await using var tool = await ServingTool.StartAsync("review", FourDays.Write(_folder, withJournal: true));
        await tab.OpenAsync(tool.Address);
        await tab.UntilTextAsync("#analysis", "to 96:00:00");
        await tab.UntilTextAsync("#count", "^2 in this stretch");
        await tab.UntilTextAsync("#episodes", "ASYSTOLE withheld" + FourDays.Markup);
        await tab.UntilTextAsync("#comments", FourDays.Markup);
        Assert.Empty(await tab.Page.QuerySelectorAllAsync("img"));
        int flatInk = await EcgInkAsync(tab);

        await tab.Page.ClickAsync("#episodes li:last-child button");
        await tab.UntilTextAsync("#moment", "^94:59:54 to 95:00:06");
        Assert.InRange(await EcgInkAsync(tab), flatInk + 20, int.MaxValue);

        await tab.Page.ClickAsync("#trends");
        await tab.UntilTextAsync("#moment", "^4[0-7]:");
        await tab.EnterAsync("#go", "1:00:06");
        await tab.UntilTextAsync("#moment", "^1:00:00 to 1:00:12");

        var box = await (await tab.Page.QuerySelectorAsync("#trends")).BoundingBoxAsync();
        await tab.Page.Mouse.MoveAsync(box.X + 300, box.Y + 40);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(box.X + 400, box.Y + 40);
        await tab.Page.Mouse.UpAsync();
        await tab.UntilTextAsync("#count", "None in this stretch");
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>How many rows of the waveform chart the ECG's green reaches.</summary>
    private static Task<int> EcgInkAsync(BrowserTab tab) => tab.Page.EvaluateFunctionAsync<int>("""
        () => {
          const canvas = document.getElementById('waves');
          const { data, width } = canvas.getContext('2d').getImageData(200, 0, canvas.width - 200, canvas.height);
          const rows = new Set();
          for (let i = 0; i < data.length; i += 4) if (data[i + 1] > data[i] + 80) rows.add(Math.floor(i / 4 / width));
          return rows.size;
        }
        """);

    private static async Task<Answer> AskAsync(ServingTool tool, string path)
    {
        using var client = tool.Client();
        return await client.GetFromJsonAsync<Answer>(path, JsonSerializerOptions.Web);
    }

    private sealed record Answer(Lane[] Lanes, BeatMark[] Beats, Episode[] Episodes, bool IsDone, bool IsReplayed, string Problem);
}
