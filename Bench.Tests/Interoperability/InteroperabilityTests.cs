using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Tests.Recorder;
using NanoMonitor.Bench.Tests.Records;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Bench.Validation.Rules;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual.Patients;
using RecordFiles = NanoMonitor.Bench.Recorder.RecordFiles;

namespace NanoMonitor.Bench.Tests.Interoperability;

/// <summary>The tool's files and readers against PhysioNet's own Python package, and against pyEDFlib.</summary>
public sealed class InteroperabilityTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Random _random = new(1);

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public async Task What_they_write_is_read_as_they_read_it()
    {
        await AssertSameSamples(await Peer.Ask<string[]>("write", _folder.Root));
        await AssertSameLabels(_folder.PathOf("w16.atr"));
    }

    [SkippableFact]
    public async Task Every_format_and_layout_is_read_as_they_read_it()
    {
        var headers = new List<string>();
        foreach (int format in (int[])[8, 16, 24, 32, 61, 80, 160, 212, 310, 311])
        {
            headers.Add(WriteNoise($"bare{format}", "", $"a.dat {format}"));
            headers.Add(WriteNoise(
                $"mixed{format}", "125.5 101", $"a.dat {format}x4 12.5(-7)/mV 0 3 11 0 0 lead II", $"a.dat {format} 0 0 3 -2 0 0 V",
                $"b.dat {format}+37 -2/uV 0 0 0 0 0 aVR"));

            // The package cannot skew differences.
            headers.AddRange(format == 8 ? [] : [WriteNoise($"skewed{format}", "250 100", $"a.dat {format}", $"a.dat {format}:7")]);
        }

        WriteNoise("layout", "125 0", "~ 0 1/mV 0 0 0 0 0 II", "~ 0 1/mV 0 0 0 0 0 V");
        WriteNoise("one", "125 50", "a.dat 80 24/mV 0 0 0 0 0 V");
        WriteNoise("two", "125 61", "a.dat 212 90(4)/mV 0 0 0 0 0 V", "a.dat 212 30/mV 0 0 0 0 0 II");
        headers.Add(_folder.Write("fixed.hea", "fixed/2 2 125 122\ntwo 61\ntwo 61\n"));
        headers.Add(_folder.Write("variable.hea", "variable/5 2 125 170\nlayout 0\none 50\n~ 9\ntwo 61\none 50\n"));
        await AssertSameSamples([.. headers]);
    }

    [SkippableFact]
    public async Task They_read_a_record_with_a_gap_and_a_restart_and_its_replay()
    {
        var bed = new Bed(new SyntheticPatient { Paced = true }).Run(5);
        var serial = bed.Monitor.Board.Remote.Serial;
        bed.Record(
            new RecordFiles(_folder.PathOf("r")), 40, (4, () => serial.Unplugged = true), (7, () => serial.Unplugged = false),
            (12, () => bed.Monitor.CutPower(3_000)), (30, () => (bed.Patient.Paced, bed.Patient.Rhythm) = (false, Rhythm.Asystole)));
        await ToolRun.Of("replay", _folder.PathOf("r"), "--out", _folder.Root);
        await AssertSameSamples(_folder.PathOf("r.hea"));
        await AssertSameLabels([.. new[] { "r.alarm", "r.nmqrs", "r.nmpleth", "r.nmabp", "r.nmalarm" }.Select(_folder.PathOf)]);
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task They_read_the_record_of_a_killed_recorder()
    {
        using var recorder = await Recorders.StartRecorder(_folder.PathOf("r"));
        recorder.Kill();
        await recorder.WaitForExitAsync();
        await AssertSameSamples(_folder.PathOf("r.hea"));
    }

    [SkippableFact]
    public async Task Beats_are_paired_as_they_pair_them()
    {
        // No two times are exactly 150 ms apart, where rounding would decide.
        int[] beatsMs = [.. Enumerable.Range(1, 2000).Select(i => (800 * i) + (4 * _random.Next(-60, 60)))];
        int[] foundMs = [.. beatsMs.SelectMany(ms => Enumerable.Range(0, _random.Next(3)).Select(_ => ms + (4 * _random.Next(-45, 45))))
            .Distinct().Order()];
        var pairs = new BeatMatcher(-0.15, 0.15).Match(
            AnnotationReader.Read(WriteBeats("r.atr", beatsMs), 1000),
            foundMs.Select(ms => new Detection(ms, RateSource.Ecg, false, 100))).ToList();
        var (missed, extra) = (pairs.Count(pair => pair.Found == null), pairs.Count(pair => pair.Beat == null));
        Assert.Equal(
            [beatsMs.Length - missed, missed, extra],
            await Peer.Ask<int[]>("compare", _folder.PathOf("r.atr"), WriteBeats("r.nmqrs", foundMs), "150"));
    }

    private static async Task AssertSameSamples(params string[] paths)
    {
        foreach (var (path, theirs) in paths.Zip(await Peer.Ask<PeerSignal[][]>(["read", .. paths])))
        {
            using var recording = Recording.Open(path);
            Assert.Equal(theirs.Select(s => (path, s.Name, s.RateHz)), recording.Signals.Select(s => (path, s.Name, s.RateHz)));
            Assert.All(theirs.Select((_, i) => (path, i)), signal => Assert.Equal(
                theirs[signal.i].Values, recording.All(signal.i), (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-12));
        }
    }

    private static async Task AssertSameLabels(params string[] paths)
    {
        foreach (var (path, theirs) in paths.Zip(await Peer.Ask<Annotation[][]>(["labels", .. paths])))
        {
            Assert.NotEmpty(theirs);
            Assert.Equal(theirs, AnnotationReader.Read(path, frameRateHz: 1));
        }
    }

    /// <summary>Writes a header, and two signal files of random bytes for its lines to name.</summary>
    private string WriteNoise(string name, string rateAndLength, params string[] signals)
    {
        // The top two bits of a group in format 311 must be 0.
        int limit = signals[0].Contains(" 311", StringComparison.Ordinal) ? 1 << 6 : 1 << 8;
        foreach (string file in (string[])["a.dat", "b.dat"])
        {
            _folder.Write($"{name}_{file}", [.. Enumerable.Range(0, 2400).Select(_ => (byte)_random.Next(limit))]);
        }

        var lines = signals.Select(line => line.StartsWith('~') ? line : $"{name}_{line}");
        return _folder.Write(name + ".hea", $"{name} {signals.Length} {rateAndLength}\n{string.Join('\n', lines)}\n");
    }

    private string WriteBeats(string name, int[] timesMs)
    {
        using var writer = new AnnotationWriter(File.Create(_folder.PathOf(name)), 1000);
        Array.ForEach(timesMs, ms => writer.Write(new Annotation(ms / 1000.0, AnnotationCode.Normal)));
        return _folder.PathOf(name);
    }

    private sealed record PeerSignal(string Name, double RateHz, double[] Values);
}
