using System.Text;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Tests.Support;
using static NanoMonitor.Bench.Tests.Records.RecordFiles;

namespace NanoMonitor.Bench.Tests.Records;

public sealed class EdfTests : IDisposable
{
    private static readonly (string, string, int)[] TwoSignals = [("ECG II", "µV", 2), ("Resp", "", 1)];
    private static readonly byte[] TwoRecords = Format16(-1000, 0, 500, 1000, -500, 0);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(2)]
    [InlineData(-1)]
    public void Signals_are_scaled_and_joined_across_data_records(int recordsInHeader)
    {
        using var recording = Recording.Open(_folder.Write("r.EDF", Edf("", recordsInHeader, TwoSignals, TwoRecords)));
        Assert.Equal([new SignalInfo("ECG II", "µV", 2, 4), new SignalInfo("Resp", "", 1, 2)], recording.Signals);
        Assert.Equal([1, 3, 0], recording.Part(0, 1, 3));
        Assert.Equal([2, 1], recording.All(1));
        Assert.Equal(new DateTime(2024, 3, 2, 10, 20, 30), recording.Start);
    }

    [Fact]
    public void A_discontinuous_file_has_its_gaps()
    {
        static byte[] Record(short code, string onset) =>
            [.. Format16(code), .. Encoding.ASCII.GetBytes((onset + "\x14\x14").PadRight(8, '\0'))];

        byte[] file = Edf(
            "EDF+D",
            3,
            [("ECG", "mV", 1), ("EDF Annotations", "", 4)],
            [.. Record(0, "+0.5"), .. Record(500, "+1.5"), .. Record(1000, "+4.5")]);
        using var recording = Recording.Open(_folder.Write("r.edf", file));
        Assert.Single(recording.Signals);
        Assert.Equal([1, 2, double.NaN, double.NaN, 3], recording.All(0));
    }

    [Fact]
    public void Bdf_has_three_bytes_a_sample()
    {
        using var recording = Recording.Open(
            _folder.Write("r.bdf", Edf("24BIT", 1, [("ECG", "mV", 2)], Convert.FromHexString("18FCFFA08601"))));
        Assert.Equal([-1, 201], recording.All(0));
    }

    [Fact]
    public void A_date_that_was_removed_and_a_blank_range_on_a_spare_channel_do_no_harm()
    {
        byte[] file = Edf("EDF+C", 1, [("ECG", "mV", 100), ("Spare", "", 1)], new byte[202]);
        "Startdate X X X X"u8.CopyTo(file.AsSpan(88));
        "  "u8.CopyTo(file.AsSpan(256 + (2 * 104) + 8));
        using var recording = Recording.Open(_folder.Write("r.edf", file));
        Assert.Null(recording.Start);
        Assert.Equal([false, true], recording.Signals.Select(signal => signal.Defect != null));
        Assert.Single(new SignalMap(recording).Inputs);
    }

    [Fact]
    public void A_hypnogram_is_refused_as_what_it_is()
    {
        byte[] file = Edf("EDF+C", 1, [("EDF Annotations", "", 4)], new byte[8]);
        file[244] = (byte)'0';
        Assert.Contains("only annotations", Refusal(_folder.Write("r.edf", file)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(3, 2, "cut off: it holds 2 of 3")]
    [InlineData(99_999_999, 2, "days is not believable")]
    [InlineData(2, 99_999_999, "number of samples")]
    public void A_header_that_claims_too_much_is_refused(int records, int samples, string cause) => Assert.Contains(
        cause, Refusal(_folder.Write("r.edf", Edf("", records, [("ECG", "mV", samples), ("Resp", "", 1)], TwoRecords))),
        StringComparison.Ordinal);
}
