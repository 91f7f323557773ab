using System.Text;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Tests.Support;
using static NanoMonitor.Bench.Tests.Records.RecordFiles;

namespace NanoMonitor.Bench.Tests.Records;

public sealed class CsvTests : IDisposable
{
    private const string Clean = "time_s,II,ir\n0,0.5,500123\n0.004,-1.25,500124\n0.008,0.125,500125\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("TIME_S;ii;IR\r\n0;0,5;500123\r\n0,004;-1,25;500124\r\n0,008;0,125;500125")]
    [InlineData("time_s\tII\tir\r0\t0,5\t500.123\r0,004\t-1,25\t500.124\r0,008\t0,125\t500.125\r")]
    [InlineData("sep=|\nt|Lead II|Infrared\n0|.5|500 123\n4e-3|\u22121.25|500 124\n8E-03|+0.125|500 125\n")]
    [InlineData("# time (s)  ECG (mV)  ir\n  0.000   0.5  500123\n  0.004  -1.25  500124\n  0.008   0.125  500125\n")]
    [InlineData("\"time_s\",\"II\",\"ir\"\n\"0\",\"0,5\",\"500123\"\n\"0,004\",\"-1,25\",\"500124\"\n\"0,008\",\"0,125\",\"500125\"\n")]
    [InlineData("time_s,II,ir\n0,0.5,\"500,123\"\n0.004,-1.25,\"500,124\"\n0.008,0.125,\"500,125\"\n")]
    [InlineData("Export of bed 4,,\nRate,250,\n\n,,\n Time [ms] , II (µV) , IR [counts],\n"
        + "0,500,500123,\n\n4,-1250,500124,\n8,125,500125,\nEnd of data\n")]
    [InlineData("time_us,ecg_uv,ir,note\n1000000,500,500123,\n1004000,-1250,500124,\"moved, then\ncoughed\"\n1008000,125,500125\n")]
    [InlineData("Time,II (V),ir\n23:59:59.996,0.0005,500123\n00:00:00,-0.00125,500124\n00:00:00.004,0.000125,500125\n")]
    [InlineData("When,II,ir\n2024-03-31T01:59:59.996+01:00,0.5,500123\n2024-03-31T03:00:00+02:00,-1.25,500124\n"
        + "2024-03-31T03:00:00.004+02:00,0.125,500125\n")]
    [InlineData("Date;Time;II;ir\n1.2.2024;11:59:59,996 AM;0,5;500123\n1.2.2024;12:00:00,000 PM;-1,25;500124\n"
        + "1.2.2024;12:00:00,004 PM;0,125;500125\n")]
    [InlineData("timestamp,II,ir\n1700000000.000,0.5,500123\n1700000000.004,-1.25,500124\ntimestamp,II,ir\n1700000000.008,0.125,500125\n")]
    [InlineData(
        "'Elapsed time','II','ir'\n'hh:mm:ss.mmm','uV','NU'\n'0:00.000',500,500123\n'0:00.004',-1250,500124\n'0:00.008',125,500125\n")]
    [InlineData(",time_s,II,ir\n0,0,0.5,500123\n1,0.004,-1.25,500124\n2,0.008,0.125,500125\n")]
    [InlineData("Time S,Ii (M V),ir\n0,0.5,500123\n0.004,-1.25,500124\n0.008,0.125,500125\n\0\0\0\0\0\0\0\0\0\0\0\0")]
    [InlineData("time_s,II \uFF08mV\uFF09,ir\n0,\uFF10\uFF0E\uFF15,500123\n0.004,-1.25,500124\n0.008,0.125,500125\n")]
    public void Each_way_of_saving_gives_the_same_samples(string text) => AssertIsTheCleanFile(_folder.Write("r.csv", text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Each_encoding_gives_the_same_samples(int codePage, bool withMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] text = encoding.GetBytes("time_s,II (µV),ir\n0,500,500123\n0.004,-1250,500124\n0.008,125,500125\n");
        AssertIsTheCleanFile(_folder.Write("r.csv", withMark ? [.. encoding.Preamble, .. text] : text));
    }

    public static TheoryData<string, string, object> Ambiguous => new()
    {
        { "II,ir\n0.5,500123\n-1.25,500124\n0.125,500125", "--rate", new ReadOptions { RateHz = 250 } },
        { "time,II,ir\n0,0.5,500123\n4,-1.25,500124\n8,0.125,500125", "--time-units", new ReadOptions { TimeUnits = "ms" } },
        { "x,II,ir\n0,0.5,500123\n0.004,-1.25,500124\n0.008,0.125,500125", "--time", new ReadOptions { TimeColumn = "X" } },
        { "time,II,ir\n10:00:00,0.5,500123\n10:00:00,-1.25,500124\n10:00:01,0.125,500125", "--rate", new ReadOptions { RateHz = 250 } },
        { "ms;II (uV);ir\n0;500;500.123\n4;-1.250;500.124\n8;125;500.125", "--decimal", new ReadOptions { DecimalMark = ',' } },
        {
            "time_s,II,ir\n0,500,500123\n0.004,-1250,500124\n0.008,125,500125", "--units ecg=uV",
            new ReadOptions { Units = new Dictionary<SignalRole, string> { [SignalRole.Ecg1] = "uV" } }
        },
        {
            "0,0.5,500123\n0.004,-1.25,500124\n0.008,0.125,500125", "--time",
            new ReadOptions
            {
                TimeColumn = "1",
                Signals = new Dictionary<SignalRole, string> { [SignalRole.Ecg1] = "2", [SignalRole.Ir] = "3" },
            }
        },
    };

    [Theory]
    [MemberData(nameof(Ambiguous), DisableDiscoveryEnumeration = true)]
    public void An_ambiguous_file_names_the_option_that_settles_it(string text, string option, object settled)
    {
        string path = _folder.Write("r.csv", text);
        Assert.Contains(option, Refusal(path), StringComparison.Ordinal);
        AssertIsTheCleanFile(path, (ReadOptions)settled);
    }

    [Theory]
    [InlineData(Clean + "0.012,0.", "line 5: the file is cut off")]
    [InlineData(Clean + "0.012,oops,500126\n", "line 5, column II: \"oops\" is not a number")]
    [InlineData(Clean + "0.002,0.5,500126\n", "line 5: the time goes back")]
    [InlineData(Clean + "0,012,0,5,500126\n", "line 5: 5 cells under 3 headings")]
    [InlineData(Clean + "restart\n0.012,0.5,500126\n", "line 5: \"restart\" is not a row of samples")]
    [InlineData(Clean + "#DIV/0!,0.5,500126\n", "line 5: \"#DIV/0!\" is not a time")]
    [InlineData(Clean + "1e15,0.5,500126\n", "not believable")]
    [InlineData("time_s,II\n", "no rows of numbers")]
    [InlineData("", "empty")]
    [InlineData("PK\u0003\u0004", "save it as CSV")]
    public void A_damaged_file_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(_folder.Write("r.csv", text)), StringComparison.Ordinal);

    [Fact]
    public void Missing_cells_and_missing_rows_keep_their_place_in_time()
    {
        int[] rows = [.. Enumerable.Range(0, 100).Where(i => i is not (30 or (>= 60 and < 80)))];
        using var recording = Open("time_s,II\n" + string.Concat(rows.Select(i => $"{i / 100.0},{(i == 5 ? "" : i == 6 ? "NaN" : i)}\n")));
        Assert.Equal(100, recording.FrameRateHz);
        Assert.Equal(Enumerable.Range(0, 100).Select(i => rows.Contains(i) && i is not (5 or 6) ? i : double.NaN), recording.All(0));
    }

    [Theory]
    [InlineData(360, "0.000")]
    [InlineData(125, "0.00")]
    [InlineData(2000, "0.000")]
    [InlineData(62.5, "G3")]
    public void Rounded_times_still_give_the_true_rate_and_every_row(double rateHz, string format)
    {
        int count = (int)(rateHz * 8);
        using var recording = Open(
            "time_s,II\n" + string.Concat(Enumerable.Range(0, count).Select(i => $"{(i / rateHz).ToString(format, null)},{i}\n")));
        Assert.Equal(rateHz, recording.FrameRateHz);
        Assert.Equal(Enumerable.Range(0, count).Select(i => (double)i), recording.All(0));
    }

    [Fact]
    public void A_rate_that_wanders_leaves_each_row_near_its_own_time()
    {
        double[] times = [.. Enumerable.Range(0, 3000).Select(i => (i / 100.0) + (0.3 * Math.Sin(i / 300.0)))];
        using var recording = Open("time_s,II\n" + string.Concat(times.Select(time => $"{time},{time}\n")));
        double[] values = recording.All(0);
        Assert.InRange(values.Count(double.IsFinite), 2850, 3000);
        Assert.All(
            values.Index().Where(sample => double.IsFinite(sample.Item)),
            sample => Assert.Equal(sample.Item, sample.Index / recording.FrameRateHz, 0.01));
    }

    [Fact]
    public void One_column_with_decimal_commas_is_not_taken_for_two()
    {
        using var recording = Recording.Open(_folder.Write("r.csv", "ECG\n0,5\n-1,25\n0,125\n"), new ReadOptions { RateHz = 250 });
        Assert.Equal([0.5, -1.25, 0.125], recording.All(0));
    }

    private static void AssertIsTheCleanFile(string path, ReadOptions options = null)
    {
        using var recording = Recording.Open(path, options);
        var map = new SignalMap(recording, options);
        Assert.Equal([SignalRole.Ecg1, SignalRole.Ir], map.Inputs.Select(input => input.Role));
        Assert.Equal(250, recording.FrameRateHz);
        Assert.Equal(
            [0.5, -1.25, 0.125, 500123, 500124, 500125],
            map.Inputs.SelectMany(s => recording.All(s.Index).Select(value => Math.Round(value * s.Scale, 9))));
    }

    private Recording Open(string text) => Recording.Open(_folder.Write("r.csv", text));
}
