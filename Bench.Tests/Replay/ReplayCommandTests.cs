using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Tests.Records;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Bench.Validation;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Tests.Replay;

public sealed class ReplayCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Out => _folder.PathOf("out");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_arrest_shows_in_all_three_tables_and_in_the_annotations()
    {
        var run = await Replay(_folder.WriteRecord("r", 30, flatFrom: 20));
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("ecg1 = II (mV, 250 Hz), pleth = PLETH", run.Output, StringComparison.Ordinal);

        var vitals = Table(
            "r.vitals.csv",
            "time_s,hr,hr_source,hr_ecg,hr_pleth,hr_abp,hr_fused,hr_selected,pri,spo2,sq,resp,abp_sys,abp_dia,abp_mean,temp_c");
        Assert.Equal(Enumerable.Range(1, 30).Select(second => $"{second}"), vitals.Select(row => row[0]));
        Assert.InRange(Number(vitals[18][1]), 60, 90);
        Assert.All(vitals, row => Assert.Equal(("", ""), (row[5], row[9])));

        var beats = Table("r.beats.csv", "time_s,source,label");
        double[] ecg = [.. beats.Where(row => row is [_, "ecg", "N", ..]).Select(row => Number(row[0]))];
        Assert.InRange(ecg.Length, 18, 30);
        Assert.InRange(beats.Count(row => row[1] == "pleth"), 15, 30);
        Assert.Equal(beats.OrderBy(row => Number(row[0])), beats);
        Assert.Equal(
            ecg,
            AnnotationReader.Read(Path.Combine(Out, "r.nmqrs"), 1).Select(label => label.TimeSeconds),
            (a, b) => Math.Abs(a - b) < 0.0021);

        var alarm = Assert.Single(Table("r.alarms.csv", "time_s,alarm,event,reason"), row => row is [_, "asystole", "raised", ..]);
        Assert.InRange(Number(alarm[0]) - ecg[^1], 4, 5);
    }

    [Fact]
    public async Task What_comes_later_in_a_recording_changes_nothing_before_it()
    {
        await Replay(_folder.WriteRecord("short", 15), _folder.WriteRecord("long", 25, flatFrom: 15));
        Assert.Equal(Table("short.vitals.csv"), Table("long.vitals.csv").Take(15));
        Assert.NotEmpty(Table("short.vitals.csv")[^1][1]);
    }

    [Fact]
    public async Task A_bad_file_gets_one_line_and_no_output_and_the_rest_still_run()
    {
        _folder.WriteRecord("in/good", 3);
        _folder.WriteRecord("in/cut", 3);
        _folder.Write("in/cut.dat", new byte[100]);
        var run = await Replay(_folder.PathOf("in"), _folder.PathOf("absent"));
        Assert.Equal(1, run.ExitCode);
        Assert.Collection(
            run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.Matches("absent: no such file", line),
            line => Assert.Matches("cut.hea: .* cut off", line));
        Assert.All(Directory.GetFiles(Out), file => Assert.StartsWith("good.", Path.GetFileName(file), StringComparison.Ordinal));
        Assert.Equal(3, Table("good.vitals.csv").Count);
    }

    [Fact]
    public async Task A_mistyped_option_stops_everything()
    {
        var run = await Replay(_folder.WriteRecord("r", 1), "--sett", "brady_limit=45");
        Assert.Equal((1, "--sett: no such option. See `nanomon replay --help`."), (run.ExitCode, run.Error.Trim()));
        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public async Task A_failure_while_writing_leaves_nothing_behind()
    {
        Directory.CreateDirectory(Path.Combine(Out, "r.screen.png"));
        Assert.Equal(1, (await Replay(_folder.WriteRecord("r", 3), "--screen")).ExitCode);
        Assert.Empty(Directory.GetFiles(Out));
    }

    [Fact]
    public async Task A_folder_that_cannot_be_written_is_named_once()
    {
        string folder = Path.Combine(_folder.Write("file", ""), "out");
        var run = await ToolRun.Of("replay", _folder.WriteRecord("a", 1), _folder.WriteRecord("b", 1), "--out", folder);
        Assert.Equal((1, $"{folder}: cannot write (the folder cannot be made)."), (run.ExitCode, run.Error.Trim()));
    }

    [Fact]
    public async Task A_name_that_fits_only_some_of_the_outputs_leaves_none()
    {
        var run = await Replay(_folder.Write(new string('x', 245) + ".csv", "time_s,II\n0,0\n0.01,1\n"));
        Assert.Contains("cannot write", run.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(Out));
    }

    [Theory]
    [InlineData("time_s", 1, 3600.7, 3601)]
    [InlineData("time_s", 1, -10.25, -10)]
    [InlineData("time_ms", 1000, 1_700_000_000, 1_700_000_001)]
    public async Task Times_are_on_a_tables_own_clock(string heading, int perSecond, double origin, long firstSecond)
    {
        using var wave = Recording.Open(_folder.WriteRecord("r", 20, flatFrom: 13));
        string Save(string name, double from)
        {
            _folder.Write(name + ".settings.csv", $"time_s,name,value\n{from + 2},brady_limit,100\n");
            var rows = wave.All(0).Select((mv, i) => $"{(from + (i / 250.0)) * perSecond:0.000},{mv}\n");
            return _folder.Write(name + ".csv", $"{heading},II\n{string.Concat(rows)}");
        }

        var run = await Replay(Save("a", 0), Save("b", origin));
        Assert.Contains($"(from {origin} s on its own clock)", run.Output, StringComparison.Ordinal);
        Assert.Equal(Enumerable.Range(0, 20).Select(i => $"{firstSecond + i}"), Table("b.vitals.csv").Select(row => row[0]));
        Assert.Contains(Table("b.alarms.csv"), row => row is [_, "brady", "raised", ..]);
        Assert.All(["beats", "alarms"], table => Assert.Equal(
            Table($"a.{table}.csv").Select(row => $"{Number(row[0]) + origin:0.000} {row[1]}"),
            Table($"b.{table}.csv").Select(row => $"{row[0]} {row[1]}")));
        Assert.Equal(File.ReadAllBytes(Path.Combine(Out, "a.nmqrs")), File.ReadAllBytes(Path.Combine(Out, "b.nmqrs")));
    }

    [Fact]
    public async Task Times_of_day_count_from_the_first_row_and_the_tool_says_so()
    {
        var rows = Enumerable.Range(0, 100).Select(i => $"10:20:3{i / 100.0:0.00},0\n");
        var run = await Replay(_folder.Write("r.csv", $"time,II\n{string.Concat(rows)}"));
        Assert.Contains("(0 s is 10:20:30.00)", run.Output, StringComparison.Ordinal);
        Assert.Equal("1", Assert.Single(Table("r.vitals.csv"))[0]);
    }

    [Fact]
    public async Task No_ecg_means_neither_lead() => Assert.Contains(
        "; pleth = PLETH (NU, 250 Hz); not used: II", (await Replay(_folder.WriteRecord("r", 1), "--signal", "ecg=none")).Output,
        StringComparison.Ordinal);

    [Fact]
    public void A_file_that_shrinks_during_the_replay_fails_it()
    {
        using var recording = Recording.Open(_folder.WriteRecord("r", 3));
        var player = new Player(recording, new SignalMap(recording), MonitorSetup.Default);
        using (var file = new FileStream(_folder.PathOf("r.dat"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            file.SetLength(100);
        }

        var failure = Assert.Throws<RecordingException>(() => player.Play(new Findings()));
        Assert.EndsWith("r.dat: the file is cut off.", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_interrupt_stops_the_batch_with_one_message()
    {
        using var interrupt = new CancellationTokenSource();
        var batch = new Batch(TextWriter.Null, TextWriter.Null, 1, interrupt.Token);
        var reached = new List<int>();
        var stop = Assert.Throws<BenchException>(() => batch.Run("", ["a", "b"], (index, onProgress) =>
        {
            reached.Add(index);
            interrupt.Cancel();
            onProgress(0.5);
            reached.Add(-1);
        }));
        Assert.Equal([0], reached);
        Assert.Equal(130, stop.ExitCode);
        Assert.Empty(batch.Problems);
    }

    [Fact]
    public async Task Records_of_one_name_keep_their_own_output()
    {
        await Replay(
            _folder.WriteRecord("a/r", 1), _folder.WriteRecord("b/R", 2), _folder.WriteRecord("b/r-2", 3), _folder.PathOf("a/r.dat"));
        Assert.Equal([1, 2, 3], new[] { "r", "R-3", "r-2" }.Select(name => Table(name + ".vitals.csv").Count));
        Assert.Equal(3, Directory.GetFiles(Out, "*.vitals.csv").Length);
    }

    [Fact]
    public async Task Results_written_beside_the_recordings_are_not_taken_for_recordings()
    {
        _folder.Write("out/r.csv", "time_s,II\n0,0\n0.01,1\n");
        await Replay(Out);
        Assert.Matches("Replayed 1 of 1", (await Replay(Out)).Output);
    }

    [Fact]
    public async Task Screen_and_sound_are_saved_on_request()
    {
        await Replay(_folder.WriteRecord("r", 2), "--screen", "--sound");
        Assert.Equal(320, BigGustave.Png.Open(Path.Combine(Out, "r.screen.png")).Width);
        using var sound = new NAudio.Wave.WaveFileReader(Path.Combine(Out, "r.sound.wav"));
        Assert.Equal(2, sound.TotalTime.TotalSeconds, 0.02);
    }

    [Fact]
    public async Task The_findings_are_the_same_with_the_screen_and_without()
    {
        string[] Findings() => [.. Directory.GetFiles(Out, "*.csv").Order(StringComparer.Ordinal).SelectMany(File.ReadLines)];

        string record = _folder.WriteRecord("r", 30, flatFrom: 20);
        await Replay(record, "--screen");
        string[] withScreen = Findings();
        Directory.Delete(Out, recursive: true);
        await Replay(record);
        Assert.Equal(withScreen, Findings());
        Assert.Contains(withScreen, row => row.Contains("asystole,raised", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_setting_reaches_the_firmware_and_a_bad_one_stops_everything()
    {
        string record = _folder.WriteRecord("r", 20);
        Assert.Matches("brady_limit takes", (await Replay(record, "--set", "brady_limit=fast")).Error);
        Assert.False(Directory.Exists(Out));
        await Replay(record, "--set", "brady_limit=100");
        Assert.Contains(Table("r.alarms.csv"), row => row is [_, "brady", "raised", ..]);
    }

    [Fact]
    public void Settings_for_a_replay_cost_no_flash_write_and_so_no_gap()
    {
        using var recording = Recording.Open(_folder.WriteRecord("r", 120));
        var player = new Player(recording, new SignalMap(recording), MonitorSetup.Default with { Settings = ["tachy_limit=150"] });
        player.Play(new Findings());
        Assert.Equal(0, player.Monitor.Board.Remote.Flash.Writes);
    }

    [Fact]
    public void A_replay_follows_the_monitor_through_a_restart()
    {
        using var recording = Recording.Open(_folder.WriteRecord("r", 40));
        var player = new Player(recording, new SignalMap(recording), MonitorSetup.Default with { Settings = ["brady_limit=100"] });
        using var findings = new Findings();
        player.Play(findings, share => player.Monitor.Stall(share == 0.5 ? 5000 : 0));
        Assert.Equal(1, player.Monitor.Restarts);
        Assert.Equal([false, true], findings.Sounded(AlarmId.ExtremeBradycardia).Select(alarm => alarm.When.Start > 20));
        Assert.InRange(findings.Detections.Count(found => found is { Source: RateSource.Ecg, TimeMs: > 25_000 }), 18, 21);
    }

    [Fact]
    public void Recorded_settings_apply_at_their_times_unless_the_user_gave_them()
    {
        _folder.Write("r.settings.csv", "time_s,name,value\n0,hr_low,44\n0,tachy_limit,200\n1.5,category,child\n9,hr_low,33\n9.5,hr_");
        using var recording = Recording.Open(_folder.WriteRecord("r", 3));
        var player = new Player(recording, new SignalMap(recording), MonitorSetup.Default with { Settings = ["tachy_limit=150"] });
        var settings = player.Monitor.State.Settings;
        var seen = new List<(int, int)>();
        player.Play(new Findings(), _ => seen.Add((settings.HeartRateLow.Value, settings.TachyLimit.Value)));
        Assert.Equal([(44, 150), (44, 150), (75, 150)], seen);
    }

    [Fact]
    public async Task A_signal_name_cannot_steer_the_terminal()
    {
        var run = await Replay(_folder.WriteRecord("r", 1, lead: "ECG\u001B[2J"));
        Assert.Contains("ECG?[2J", run.Output, StringComparison.Ordinal);
    }

    private static double Number(string cell) => double.Parse(cell, null);

    private Task<ToolRun> Replay(params string[] args) => ToolRun.Of(["replay", .. args, "--out", Out]);

    private List<string[]> Table(string name, string firstColumns = "time_s")
    {
        string[] lines = File.ReadAllLines(Path.Combine(Out, name));
        Assert.StartsWith(firstColumns, lines[0], StringComparison.Ordinal);
        return [.. lines.Skip(1).Select(line => line.Split(','))];
    }
}
