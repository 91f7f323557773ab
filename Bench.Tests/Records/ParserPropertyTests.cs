using System.Text;
using CsCheck;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Virtual.Patients;
using static NanoMonitor.Bench.Tests.Records.RecordFiles;

namespace NanoMonitor.Bench.Tests.Records;

/// <summary>Whatever its bytes, a file is either read or refused in one line. Set CsCheck_Iter to search for longer.</summary>
public sealed class ParserPropertyTests : IDisposable
{
    private static readonly byte[] Samples = Format16([.. Enumerable.Range(0, 64).Select(i => (short)(i * 1031))]);

    private static readonly string[] Tokens =
    [
        "0", "-1", "8", "310", "1e308", "1e-308", "99999999", "2147483647", "9223372036854775807", "NaN", "\n", " ", ",", ";", "\t", "\"",
        "x", ":", "+", "/", "(", "~", "#", "..", "\0", "\u0663", "12:00:00",
    ];

    private static readonly Gen<byte[]> Splinters = Gen.OneOf(
        Gen.Byte.Array[0, 4],
        Gen.Int[0, Tokens.Length - 1].Select(i => Encoding.UTF8.GetBytes(Tokens[i])));

    private readonly TempFolder _folder = new();

    public ParserPropertyTests()
    {
        _folder.Write("s.dat", Samples);
        _folder.Write("s.hea", "s 1 125 8\ns.dat 80 24/mV 8 0 0 0 0 II");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("r.hea", "r 2 125 8 10:00:00 1/1/2000\ns.dat 212x4:1+2 200(5)/mV 12 0 0 0 0 II\ns.dat 212 20/mmHg 12 0 0 0 0 ABP\n# note")]
    [InlineData("r.hea", "r/4 1 125 24\ns 0\ns 8\n~ 8\ns 8")]
    [InlineData("r.csv", "Title\ntime_s,II (mV),\"ir\"\n0,0.5,500123\n0.004,-1.25,500124\n0.008,0.125,500125\n0.012,1,2\n")]
    [InlineData("r.csv", "Time;ECG\nhh:mm:ss;uV\n2024-01-01 10:00:00,00;0,5\n2024-01-01 10:00:00,02;1.000,5\n2024-01-01 10:00:00,04;1\n")]
    public void No_bytes_upset_a_text_parser(string name, string text) => Survives(name, Encoding.UTF8.GetBytes(text), Play);

    [Fact]
    public void No_bytes_upset_the_edf_parser()
    {
        static byte[] Record(int second) => [.. Samples[..100], .. Encoding.ASCII.GetBytes($"+{second}\x14\x14")];

        Survives("r.edf", Edf("EDF+D", 2, [("ECG", "mV", 50), ("EDF Annotations", "", 2)], [.. Record(0), .. Record(5)]), Play);
    }

    [Fact]
    public void No_bytes_upset_the_annotation_parser() =>
        Survives(
            "r.atr",
            Convert.FromHexString("0A04 00EC 0100 0200 0070 03FC 2856 5400 0000".Replace(" ", "", StringComparison.Ordinal)),
            path => _ = AnnotationReader.Read(path, 250).ToList());

    private static void Play(string path)
    {
        using var recording = Recording.Open(path);
        var map = new SignalMap(recording);
        var patient = new RecordedPatient(recording, map);
        foreach (var channel in Enum.GetValues<PatientChannel>())
        {
            patient.Sample(channel, 20_000);
        }

        // The patient keeps what a read throws, and wraps a bug to look like a refusal.
        if (Record.Exception(patient.ThrowIfFailed) is { } failure)
        {
            throw failure.InnerException is null or IOException ? failure : failure.InnerException;
        }

        Assert.All(map.Inputs, input => Assert.True(double.IsNaN(recording.Part(input.Index, input.Info.SampleCount - 2, 3)[^1])));
    }

    private void Survives(string name, byte[] original, Action<string> read)
    {
        read(_folder.Write(name, original));
        var edits = Gen.Select(Gen.Int[0, original.Length], Gen.Int[-1, 3], Splinters).Array[1, 4];
        Gen.Frequency((9, edits.Select(list => list.Aggregate(original, Edit))), (1, Gen.Byte.Array[0, 600])).Sample(
            bytes =>
            {
                if (Record.Exception(() => read(_folder.Write(name, bytes))) is { } refusal)
                {
                    Assert.True(refusal is RecordingException, refusal.ToString());
                    Assert.DoesNotContain(refusal.Message, char.IsControl);
                }
            },
            threads: 1,
            print: Convert.ToHexString);
    }

    // A length of -1 overwrites, which keeps fields of fixed width in their places.
    private static byte[] Edit(byte[] bytes, (int At, int Removed, byte[] Added) edit) =>
        [.. bytes.Take(edit.At), .. edit.Added, .. bytes.Skip(edit.At + (edit.Removed < 0 ? edit.Added.Length : edit.Removed))];
}
