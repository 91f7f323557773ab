using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Bench.Tests.Support;
using static NanoMonitor.Bench.Tests.Records.RecordFiles;

namespace NanoMonitor.Bench.Tests.Records;

public sealed class WfdbTests : IDisposable
{
    private const double None = double.NaN;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // The bytes were worked out from the format's description: 1, -2, 100, invalid, and a last sample that leaves a group short.
    [Theory]
    [InlineData(16, "0100 FEFF 6400 0080 FDFF")]
    [InlineData(24, "010000 FEFFFF 640000 000080 FDFFFF")]
    [InlineData(32, "01000000 FEFFFFFF 64000000 00000080 FDFFFFFF")]
    [InlineData(61, "0001 FFFE 0064 8000 FFFD")]
    [InlineData(80, "81 7E E4 00 7D")]
    [InlineData(160, "0180 FE7F 6480 0000 FD7F")]
    [InlineData(212, "01F0FE 648000 FD0F")]
    [InlineData(310, "0220FC1F 0004FA07")]
    [InlineData(311, "01F84F06 00F60F")]
    public void Each_format_decodes_from_any_place(int format, string hex)
    {
        _folder.Write("r.dat", Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal)));
        using var recording = Recording.Open(_folder.Write("r.hea", $"r 1 100 5\nr.dat {format} 1"));
        double[] expected = [1, -2, 100, None, -3];
        Assert.All(Enumerable.Range(0, 5), first => Assert.Equal(expected[first..], recording.Part(0, first, 5 - first)));
    }

    [Fact]
    public void Differences_are_summed_for_each_signal_forwards_and_after_a_seek_back()
    {
        _folder.Write("r.dat", [0, 0, 5, 0xFF, 0x80, 2]);
        using var recording = Recording.Open(_folder.Write("r.hea", "r 2 100\nr.dat 8 1 8 0 300\nr.dat 8 1 8 0 -7"));
        Assert.Equal([177], recording.Part(0, 2, 1));
        Assert.Equal([300, 305, 177], recording.All(0));
        Assert.Equal([-7, -8, -6], recording.All(1));
    }

    [Fact]
    public void A_bare_header_gets_the_default_rate_and_gain_and_its_length_from_the_file()
    {
        _folder.Write("r.dat", [.. Format16(200, 400, -100), 7]);
        using var recording = Recording.Open(_folder.Write("r.hea", "# A comment\r\nr 1\r\nr.dat 16\r\n"));
        Assert.Equal(250, recording.Signals[0].RateHz);
        Assert.Equal([None, 1, 2, -0.5, None], recording.Part(0, -1, 5));
        Assert.Equal(["A comment"], recording.Comments);
        Assert.Equal(0, new SignalMap(recording)[SignalRole.Ecg1].Index);
    }

    [Fact]
    public void Rates_skew_offsets_baselines_and_several_files_combine()
    {
        _folder.Write("a.dat", Format16(1, 2, 10, 3, 4, 20, 5, 6, 30, 7, 8, 40));
        _folder.Write("b.mat", Format16(9, 9, 110, 120, 130));
        using var recording = Recording.Open(_folder.Write("r.hea", """
            r 3 50/1000(0) 3 10:20:30.5 2/3/2024
            a.dat 16x2 1/uV 16 0 0 0 0 lead II
            a.dat 16:1 10 16 10 0 0 0 ABP
            b.mat 16+4 1e1(100)/NU 16 0 0 0 0 PLETH
            """));
        Assert.Equal(("lead II", "uV", 100.0), (recording.Signals[0].Name, recording.Signals[0].Units, recording.Signals[0].RateHz));
        Assert.Equal([2, 3, 4, 5, 6], recording.Part(0, 1, 5));
        Assert.Equal([1, 2, None], recording.All(1));
        Assert.Equal([1, 2, 3], recording.All(2));
        Assert.Equal(new DateTime(2024, 3, 2, 10, 20, 30, 500), recording.Start);
    }

    [Fact]
    public void Segments_are_joined_by_signal_name_across_gaps_and_changes_of_gain()
    {
        _folder.Write("layout.hea", "layout 3 100 0\n~ 0 1 16 0 0 0 0 I\n~ 0 1 16 0 0 0 0 II\n~ 0 1 16 0 0 0 0 PLETH");
        _folder.Write("one.hea", "one 1 100 2\none.dat 16 1 16 0 0 0 0 PLETH");
        _folder.Write("one.dat", Format16(7, 8));
        _folder.Write("two.hea", "two 2 100 2\ntwo.dat 16 2 16 0 0 0 0 II\ntwo.dat 16 10 16 0 0 0 0 PLETH");
        _folder.Write("two.dat", Format16(2, 90, 4, 100));
        string header = _folder.Write("r.hea", "r/4 3 100 5\nlayout 0\none 2\n~ 1\ntwo 2");
        using var recording = Recording.Open(header);
        Assert.Equal(["II", "PLETH"], recording.Signals.Select(signal => signal.Name));
        Assert.Equal([None, None, None, 1, 2], recording.All(0));
        Assert.Equal([7, 8, None, 9, 10], recording.All(1));
        Assert.Equal([8, None, 9], recording.Part(1, 1, 3));
        Assert.Equal([header], RecordFinder.InFolder(_folder.Root));
    }

    [Fact]
    public void A_signal_that_changes_its_units_between_segments_spoils_only_itself()
    {
        _folder.Write("s.dat", Format16(1, 2));
        _folder.Write("one.hea", "one 2 100 1\ns.dat 16 1/mV 16 0 0 0 0 II\ns.dat 16 1/mV 16 0 0 0 0 V");
        _folder.Write("two.hea", "two 2 100 1\ns.dat 16 1/mV 16 0 0 0 0 II\ns.dat 16 1/uV 16 0 0 0 0 V");
        string header = _folder.Write("r.hea", "r/2 2 100 2\none 1\ntwo 1");
        Assert.Contains("\"V\" changes its rate or units in segment \"two\"", Refusal(header), StringComparison.Ordinal);

        using var recording = Recording.Open(header);
        var withoutV = new ReadOptions { Signals = new Dictionary<SignalRole, string> { [SignalRole.Ecg2] = "none" } };
        Assert.Single(new SignalMap(recording, withoutV).Inputs);
    }

    [Theory]
    [InlineData("5:03 1/2/2003", "2003-02-01T00:05:03")]
    [InlineData("7 01/02/2003", "2003-02-01T00:00:07")]
    [InlineData("0:0:0 0/0/0", "")]
    public void A_start_time_may_lack_its_hours_and_minutes(string text, string start) =>
        Assert.Equal(start, WfdbHeader.Load(_folder.Write("r.hea", $"r 0 250 1 {text}")).Start?.ToString("s") ?? "");

    [Theory]
    [InlineData("r 1 250 100\nr.dat 16", "cut off: it holds 4 of 100")]
    [InlineData("r 1 250 4\nother.dat 16", "\"other.dat\" is missing")]
    [InlineData("r 1 250 4\nr.dat 516", "format 516 (FLAC")]
    [InlineData("r 1 250 4\nr.dat 17", "format 17")]
    [InlineData("r 2 250 2\nr.dat 16", "promises 2 signals but lists 1")]
    [InlineData("r 2000000000 250 4", "number of signals")]
    [InlineData("r 1 1e12 4\nr.dat 16", "rate")]
    [InlineData("r 1 0 4\nr.dat 16", "rate")]
    [InlineData("r 1 250 999999999999999\nr.dat 16", "days is not believable")]
    [InlineData("r 1 250 4\nr.dat 16x999999999", "samples a frame")]
    [InlineData("r/2 1 250\n~ 9223372036854775807\n~ 9223372036854775807", "days is not believable")]
    [InlineData("r/1 1 250 4\nr 4", "segments of its own")]
    [InlineData("r 1 250 4\nr.dat 16 200/furlongs 16 0 0 0 0 II", "--units ecg1=")]
    [InlineData("r 1 250 4\nr.dat 16 200 16 0 0 0 0 EEG", "--signal")]
    [InlineData("", "empty")]
    public void A_bad_record_is_refused_with_its_cause(string header, string cause)
    {
        _folder.Write("r.dat", Format16(1, 2, 3, 4));
        Assert.Contains(cause, Refusal(_folder.Write("r.hea", header)), StringComparison.Ordinal);
    }

    [Fact]
    public void Annotations_survive_long_pauses_odd_texts_and_a_rate_of_their_own()
    {
        Annotation[] labels =
            [new(0.5, AnnotationCode.Normal), new(0.5, AnnotationCode.Rhythm, "(VT"), new(345_600, AnnotationCode.Ventricular, "ab")];
        using (var writer = new AnnotationWriter(File.Create(_folder.PathOf("r.atr")), 500))
        {
            Array.ForEach(labels, writer.Write);
        }

        Assert.Equal(labels, AnnotationReader.Read(_folder.PathOf("r.atr"), frameRateHz: 125));
        string cut = _folder.Write("cut.atr", File.ReadAllBytes(_folder.PathOf("r.atr"))[..^3]);
        Assert.Contains(
            "cut off", Assert.Throws<RecordingException>(() => AnnotationReader.Read(cut, 125)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Notes_at_sample_0_are_about_the_file_so_the_writer_puts_none_there()
    {
        // A note "42 z" that defines a code, and then a beat at sample 5.
        string path = _folder.Write("r.atr", Convert.FromHexString("005804FC3432207A05040000"));
        Assert.Equal([new Annotation(5, AnnotationCode.Normal)], AnnotationReader.Read(path, 1));
        using (var writer = new AnnotationWriter(File.Create(path), 100))
        {
            writer.Write(new Annotation(0, AnnotationCode.Note, "raised asystole"));
        }

        Assert.Equal([new Annotation(0.01, AnnotationCode.Note, "raised asystole")], AnnotationReader.Read(path, 1));
    }

    [Fact]
    public void Labels_that_are_out_of_order_are_sorted()
    {
        // A beat at sample 9, a step of -5, and another.
        string path = _folder.Write("r.atr", Convert.FromHexString("090400ECFFFFFBFF00040000"));
        Assert.Equal([4, 9], AnnotationReader.Read(path, 1).Select(label => label.TimeSeconds));
    }

    // Each header carries the 16-bit sum of every signal's codes, as PhysioNet's tools computed it.
    [SkippableTheory]
    [InlineData("formats/041s01")]
    [InlineData("formats/3000003_0003")]
    [InlineData("alarms/a103l")]
    [InlineData("mitdb/101")]
    public void Published_records_match_their_checksums(string name)
    {
        using var recording = Recording.Open(Checkout.Recordings(name));
        string[] lines = File.ReadAllLines(recording.FilePath);
        Assert.All(WfdbHeader.Load(recording.FilePath).Signals.Index(), entry => Assert.Equal(
            lines[1 + entry.Index].Split(' ')[6],
            $"{(short)recording.All(entry.Index).Sum(value => (long)Math.Round(value * entry.Item.Gain) + entry.Item.Baseline)}"));
    }
}
