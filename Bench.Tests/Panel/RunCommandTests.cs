using BigGustave;
using NanoMonitor.Bench.Tests.Replay;
using NanoMonitor.Bench.Tests.Review;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Panel;

public class RunCommandTests
{
    [Fact]
    public async Task With_no_command_it_runs_for_the_time_given_and_ends_with_a_summary()
    {
        using var folder = new TempFolder();

        var run = await ToolRun.Of(
            "--seconds", "30", "--speed", "1000", "--port", "0", "--control", "rate=150", "--screen", folder.PathOf("lcd.png"));

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(@"Front panel: http://127\.0\.0\.1:\d+/", run.Output);
        Assert.Contains("tachy raised", run.Output);
        Assert.Matches(@"\nseconds=30 hr=1(49|50|51) hr_source=\w+ spo2=9\d .* raised=[1-9] suppressed=0 active=tachy\S*\s*$", run.Output);
        Assert.Equal(640, Png.Open(folder.PathOf("lcd.png")).Width);
    }

    [Fact]
    public async Task A_timed_run_ends_with_its_recording()
    {
        using var folder = new TempFolder();

        var run = await ToolRun.Of("run", folder.WriteRecord("r", 25, flatFrom: 15), "--seconds", "600", "--speed", "1000", "--port", "0");

        Assert.Matches(@"\nseconds=25 .* active=asystole", run.Output);
    }

    [Fact]
    public async Task A_recording_that_is_cut_off_while_it_plays_ends_the_run_with_one_line()
    {
        using var folder = new TempFolder();
        await using var tool = await ServingTool.StartAsync("run", FourDays.Write(folder, withJournal: false), "--speed", "1000");

        using (var samples = File.Open(folder.PathOf("days.dat"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            samples.SetLength(1000);
        }

        await tool.PrintedAsync(@"days\.(dat|hea): ");
        Assert.Equal(1, await tool.StopAsync());
        Assert.DoesNotContain("software_fault", tool.Output);
    }

    [Fact]
    public async Task Ctrl_c_ends_it_with_the_summary()
    {
        await using var tool = await ServingTool.StartAsync("run");

        Assert.Equal(0, await tool.StopAsync());
        Assert.Contains("\nseconds=", tool.Output);
    }

    [Theory]
    [InlineData("--seconds 0", "--seconds takes a time above 0")]
    [InlineData("--seconds NaN", "--seconds takes a time above 0")]
    [InlineData("--speed 0", "--speed takes 1 to 1000")]
    [InlineData("--console-port 70000", "--console-port takes a port from 0 to 65535")]
    [InlineData("--control rate=fast", "rate takes 20 to 300")]
    [InlineData("--control rhythm=waltz", "rhythm takes sinus, atrial-fibrillation")]
    [InlineData("--control mood=1", "no such control. The controls are rhythm, rate")]
    [InlineData("--fixture --control rate=90", "only the synthetic patient has this control")]
    [InlineData("--screen record.dat", "this must be a .png file")]
    [InlineData("--screen nowhere/lcd.png", "no such folder")]
    [InlineData("--sped 2", "--sped: no such option")]
    [InlineData("nowhere.hea", "nowhere.hea: no such file or folder")]
    public async Task A_mistake_gets_one_line_and_starts_nothing(string arguments, string message)
    {
        var run = await ToolRun.Of(["run", "--port", "0", .. arguments.Split(' ')]).WaitAsync(ServingTool.Patience);

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, Assert.Single(run.Error.Trim().Split('\n')));
    }
}
