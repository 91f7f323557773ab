using System.Diagnostics;
using System.Globalization;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Recorder;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;
using static NanoMonitor.Bench.Tests.Recorder.Recorders;

namespace NanoMonitor.Bench.Tests.Recorder;

public sealed class RecordingTests : IDisposable
{
    private static readonly string[] Critical = ["asystole", "vf", "vt", "brady", "tachy"];

    private readonly TempFolder _folder = new();

    private string Stem => _folder.PathOf("r");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("asystole", Rhythm.Asystole, 80)]
    [InlineData("vf", Rhythm.VentricularFibrillation, 80)]
    [InlineData("vt", Rhythm.VentricularTachycardia, 130)]
    [InlineData("brady", Rhythm.Sinus, 32)]
    [InlineData("tachy", Rhythm.Sinus, 170)]
    [InlineData("asystole", Rhythm.Asystole, 80, BoardKind.Analog)]
    [InlineData("tachy", Rhythm.Sinus, 170, BoardKind.Analog)]
    public async Task Replay_gives_the_same_critical_alarms_within_2_s(string alarm, Rhythm rhythm, int bpm, BoardKind board = default)
    {
        var bed = new Bed(board: board).Run(5);
        Record(bed, 36, (15, () => (bed.Patient.Rhythm, bed.Patient.RateBpm) = (rhythm, bpm)));
        Assert.Contains(alarm, await AssertReplayAgrees("--board", $"{board}"));
    }

    [Theory]
    [InlineData("asystole", Rhythm.Asystole, 80)]
    [InlineData("vf", Rhythm.VentricularFibrillation, 80)]
    [InlineData("vt", Rhythm.VentricularTachycardia, 180)]
    [InlineData("brady", Rhythm.Sinus, 30)]
    [InlineData("tachy", Rhythm.AtrialFibrillation, 190)]
    [Trait("Category", "Slow")]
    public async Task Replay_agrees_for_other_patients_with_noise_and_mains(string alarm, Rhythm rhythm, int bpm)
    {
        for (int seed = 2; seed < 10; seed++)
        {
            Array.ForEach(Directory.GetFiles(_folder.Root, "*", SearchOption.AllDirectories), File.Delete);
            var patient = new SyntheticPatient(seed) { RateBpm = 55 + (seed * 5), EcgNoiseUv = 40, MainsUv = 100 };
            patient.ProbeOff = seed % 2 == 0;
            var bed = new Bed(patient).Run(seed);
            Record(bed, 50, (20, () => (patient.Rhythm, patient.RateBpm) = (rhythm, bpm)));

            // Whether a fibrillation's first waves also count as VT is on the very edge. docs/recording.md has it as a limit.
            Assert.Contains(alarm, await AssertReplayAgrees([.. Critical.Where(name => alarm != "vf" || name != "vt")], []));
        }
    }

    [Fact]
    public async Task Replay_follows_the_settings_and_the_pacemaker()
    {
        var bed = new Bed(new SyntheticPatient { Paced = true, RateBpm = 70 }, settings: "tachy_limit=200").Run(5);
        var settings = bed.State.Settings;
        Record(bed, 36, (15, () => settings.Change(settings.BradyLimit, 80)), (25, () => bed.Patient.PulsePercent = 0));
        Assert.Equal(["brady", "asystole"], await AssertReplayAgrees());
    }

    [Fact]
    public async Task Replay_withholds_what_the_monitor_withheld()
    {
        var bed = new Bed(new SyntheticPatient { ArterialUnplugged = true }).Run(5);
        Record(bed, 36, (15, () => bed.Patient.EcgPercent = 0), (28, () => bed.Patient.Rhythm = Rhythm.Asystole));
        Assert.Equal(["asystole"], await AssertReplayAgrees());
        Assert.Contains(Rows("r.events.csv"), row => row is [_, "suppressed", "asystole", ..]);
    }

    [Fact]
    public async Task The_record_holds_every_signal_in_its_units_and_the_numbers()
    {
        var run = await ToolRun.Of("record", "--out", Stem, "--seconds", "15");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.InRange(Signal("II", 1, 14).Max(), 0.7, 1.6);
        Assert.InRange(Signal("ABP", 1, 14).Max(), 115, 128);
        Assert.InRange(Signal("RESP", 1, 14).Average(), 490, 510);
        Assert.InRange(Signal("TEMP", 5, 14).Average(), 36.8, 37.2);
        Assert.All(["II", "ECG2", "RED", "IR", "ABP", "RESP", "PACE"], name => Assert.DoesNotContain(double.NaN, Signal(name, 1, 15)));
        Assert.InRange(Number(Rows("r.numbers.csv")[^1][1]), 77, 83);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Chips_whose_clocks_are_off_leave_no_holes(int sign)
    {
        var bed = new Bed();
        var sensors = bed.Monitor.Board.Sensors;
        (sensors.Max30001.ClockErrorPpm, sensors.Max86141.ClockErrorPpm) = (sign * 1_000, sign * 20_000);
        Record(bed, 25);
        Assert.All(["II", "IR", "RESP"], name => Assert.DoesNotContain(double.NaN, Signal(name, 1.5, 24)));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(20)]
    public async Task An_unplugged_cable_leaves_a_gap_of_its_length_and_no_false_alarm(double outSeconds)
    {
        var bed = new Bed().Run(5);
        var serial = bed.Monitor.Board.Remote.Serial;
        double back = 8 + outSeconds;
        Record(
            bed, back + 20, (8, () => serial.Unplugged = true), (back, () => serial.Unplugged = false),
            (back + 13, () => bed.Patient.Rhythm = Rhythm.Asystole));

        var gap = Assert.Single(Rows("r.events.csv"), row => row[1] == "gap");
        Assert.InRange(Number(gap[0]), 7.2, 8);
        Assert.InRange(Signal("II", 1, back + 19).Count(double.IsNaN) / 200.0, outSeconds - 0.48, outSeconds + 0.96);
        Assert.Equal(["asystole"], await AssertReplayAgrees());
    }

    [Fact]
    public void An_alarm_raised_while_the_cable_was_out_is_noted_when_it_is_back()
    {
        var bed = new Bed().Run(8);
        var serial = bed.Monitor.Board.Remote.Serial;
        Record(bed, 15, (3, () => (serial.Unplugged, bed.Patient.Rhythm) = (true, Rhythm.Asystole)), (11, () => serial.Unplugged = false));
        Assert.InRange(Number(Assert.Single(Rows("r.events.csv"), row => row is [_, "raised", "asystole", ..])[0]), 10, 12);
    }

    [Fact]
    public void All_that_came_before_a_silence_is_on_the_disk_during_it()
    {
        var bed = new Bed();
        double saved = 0;
        Record(bed, 12, (5, () => bed.Monitor.Board.Remote.Serial.Unplugged = true), (10, () => saved = Duration()));
        Assert.InRange(saved, 4.3, 5);
    }

    [Fact]
    public async Task The_record_goes_on_after_the_board_restarts()
    {
        var bed = new Bed().Run(5);
        Record(bed, 34, (8, () => bed.Monitor.CutPower(3_000)), (27, () => bed.Patient.Rhythm = Rhythm.Asystole));
        Assert.InRange(Number(Assert.Single(Rows("r.events.csv"), row => row[1] == "restart")[0]), 7.2, 8);
        Assert.All(Signal("II", 8.5, 11), value => Assert.True(double.IsNaN(value)));
        Assert.DoesNotContain(double.NaN, Signal("II", 14, 33));
        Assert.InRange(Number(Rows("r.events.csv").Single(row => row is [_, "raised", "asystole", ..])[0]), 29.5, 32);
        Assert.Equal(["asystole"], await AssertReplayAgrees());
    }

    [Fact]
    public void Another_monitor_on_the_cable_ends_the_record_and_adds_nothing_to_it()
    {
        var bed = new Bed();
        var serial = bed.Monitor.Board.Remote.Serial;
        bed.State.Calibration.SerialNumber = "NM-1";
        var problem = Assert.Throws<BenchException>(() => Record(
            bed, 30, (4, () => (serial.Unplugged, bed.State.Calibration.SerialNumber) = (true, "NM-2")),
            (6.3, () => serial.Unplugged = false)));
        Assert.Contains("another monitor", problem.Message, StringComparison.Ordinal);
        Assert.InRange(Duration(), 2.5, 4);
    }

    [Theory]
    [InlineData(".hea")]
    [InlineData(".dat")]
    [InlineData(".events.csv")]
    public async Task No_file_is_ever_overwritten(string suffix)
    {
        var late = new RecordFiles(Stem);
        File.WriteAllText(Stem + suffix, "precious");
        var run = await ToolRun.Of("record", "--out", Stem);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("never overwritten", run.Error, StringComparison.Ordinal);
        Assert.Equal([Stem + suffix], Directory.GetFiles(_folder.Root));

        // Nor if it appears between the check and the board's answer.
        Assert.Throws<BenchException>(() => new Bed().Record(late, 2));
        Assert.Equal("precious", File.ReadAllText(Stem + suffix));
    }

    [Fact]
    public void With_no_answer_no_file_is_made()
    {
        var bed = new Bed();
        bed.Monitor.Board.Remote.Serial.Unplugged = true;
        Assert.Contains("no nanoMonitor answered", Assert.Throws<BenchException>(() => Record(bed, 5)).Message, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Theory]
    [InlineData(20_000)]
    [InlineData(33_333)]
    public void A_full_disk_leaves_a_readable_record_and_says_how_much(int freeBytes)
    {
        var problem = Assert.Throws<BenchException>(() => new Bed().Record(new SmallDisk(Stem, freeBytes), 60));
        Assert.Contains($"(No space left). The first 0:00:0{(int)Duration()} is saved.", problem.Message, StringComparison.Ordinal);
        Assert.InRange(Duration(), (freeBytes / 4800.0) - 1.2, freeBytes / 4800.0);
        AssertReadable();
    }

    [Fact]
    public async Task The_recording_goes_on_when_nothing_can_be_printed()
    {
        using var output = new FullDiskWriter();
        Assert.Equal(0, await BenchCli.RunAsync(["record", "--out", Stem, "--seconds", "3"], output, output));
        Assert.InRange(Duration(), 3, 3.5);
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task A_terminal_that_closes_ends_the_record_cleanly()
    {
        Skip.If(OperatingSystem.IsWindows(), "It sends SIGHUP.");
        using var recorder = await StartRecorder(Stem);
        using var hangUp = Process.Start("sh", ["-c", $"kill -HUP {recorder.Id}"]);
        await recorder.WaitForExitAsync();
        Assert.StartsWith($"r 8 200 {Math.Round(Duration() * 200)} ", File.ReadLines(Stem + ".hea").First(), StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_killed_recorder_leaves_a_record_that_replays()
    {
        using var recorder = await StartRecorder(Stem);
        recorder.Kill();
        await recorder.WaitForExitAsync();
        Assert.Equal("r 8 200", File.ReadLines(Stem + ".hea").First());
        AssertReadable();
        Assert.Empty(await AssertReplayAgrees());
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private void Record(Bed bed, double seconds, params (double, Action)[] script) => bed.Record(new RecordFiles(Stem), seconds, script);

    private List<string[]> Rows(string name) => [.. File.ReadLines(_folder.PathOf(name)).Skip(1).Select(line => line.Split(','))];

    private double Duration()
    {
        using var recording = Recording.Open(Stem);
        return recording.DurationSeconds;
    }

    private double[] Signal(string name, double fromSeconds, double toSeconds)
    {
        using var recording = Recording.Open(Stem);
        double[] values = new double[(int)((toSeconds - fromSeconds) * SampleGrid.RateHz)];
        int place = recording.Signals.ToList().FindIndex(signal => signal.Name == name);
        recording.Read(place, (long)(fromSeconds * SampleGrid.RateHz), values);
        return values;
    }

    private void AssertReadable()
    {
        Assert.DoesNotContain(double.NaN, Signal("II", 1, Duration()));
        Assert.Equal(Rows("r.events.csv").Count, AnnotationReader.Read(Stem + ".alarm", SampleGrid.RateHz).Count());
        Assert.All(Directory.GetFiles(_folder.Root, "*.csv"), path => Assert.Equal('\n', File.ReadAllText(path)[^1]));
    }

    /// <summary>Returns the critical alarms that the monitor and the replay both raised.</summary>
    private Task<string[]> AssertReplayAgrees(params string[] options) => AssertReplayAgrees(Critical, options);

    private async Task<string[]> AssertReplayAgrees(string[] alarms, string[] options)
    {
        var run = await ToolRun.Of(["replay", Stem, "--out", _folder.PathOf("out"), .. options]);
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        IEnumerable<(string Alarm, double Seconds)> Raised(string table, int alarmColumn) => Rows(table)
            .Where(row => row.Contains("raised") && alarms.Contains(row[alarmColumn])).Select(row => (row[alarmColumn], Number(row[0])));

        var live = Raised("r.events.csv", 2);
        Assert.Equal(live, Raised("out/r.alarms.csv", 1), (a, b) => a.Alarm == b.Alarm && Math.Abs(a.Seconds - b.Seconds) <= 2);
        return [.. live.Select(raised => raised.Alarm)];
    }

    /// <summary>Takes as much of a write as fits and then fails, as a full disk does.</summary>
    private sealed class SmallDisk(string stem, int freeBytes) : RecordFiles(stem)
    {
        private long _freeBytes = freeBytes;

        public override Stream Create(string suffix) => new SmallFile(PathOf(suffix), this);

        private sealed class SmallFile(string path, SmallDisk disk)
            : FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 0)
        {
            public override void Write(byte[] buffer, int offset, int count)
            {
                long before = Length;
                int fitting = (int)Math.Min(count, before - Position + disk._freeBytes);
                base.Write(buffer, offset, fitting);
                disk._freeBytes -= Length - before;
                if (fitting < count)
                {
                    throw new IOException("No space left");
                }
            }
        }
    }
}
