using System.Runtime.InteropServices;
using System.Text;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Records;

/// <summary>Writes small recordings for tests, and reads them whole.</summary>
internal static class RecordFiles
{
    public static string Write(this TempFolder folder, string name, string text) => folder.Write(name, Encoding.UTF8.GetBytes(text));

    public static string Write(this TempFolder folder, string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(name))!);
        File.WriteAllBytes(folder.PathOf(name), bytes);
        return folder.PathOf(name);
    }

    public static byte[] Format16(params short[] codes) => MemoryMarshal.AsBytes(codes.AsSpan()).ToArray();

    public static double[] All(this Recording recording, int signal) =>
        recording.Part(signal, 0, (int)recording.Signals[signal].SampleCount);

    public static double[] Part(this Recording recording, int signal, long first, int count)
    {
        double[] values = new double[count];
        recording.Read(signal, first, values);
        return values;
    }

    /// <summary>The one line with which a file is refused, by the reader or for its signals.</summary>
    public static string Refusal(string path, ReadOptions options = null)
    {
        string message = Assert.Throws<RecordingException>(() =>
        {
            using var recording = Recording.Open(path, options);
            return new SignalMap(recording, options);
        }).Message;
        Assert.StartsWith(Path.GetDirectoryName(path), message, StringComparison.Ordinal);
        Assert.DoesNotContain('\n', message);
        return message;
    }

    /// <summary>An EDF file of one-second data records. Each signal maps the codes -1000 to 1000 onto -1 to 3 of its units.</summary>
    public static byte[] Edf(string kind, int records, (string Label, string Units, int Samples)[] signals, byte[] data)
    {
        string Each(Func<(string Label, string Units, int Samples), string> field, int width) =>
            string.Concat(signals.Select(s => field(s).PadRight(width)));

        string header = $"{(kind == "24BIT" ? "\u00FFBIOSEMI" : "0"),-168}02.03.2410.20.30{256 * (1 + signals.Length),-8}"
            + $"{kind,-44}{records,-8}{1,-8}{signals.Length,-4}"
            + Each(s => s.Label, 16) + Each(_ => "", 80) + Each(s => s.Units, 8) + Each(_ => "-1", 8) + Each(_ => "3", 8)
            + Each(_ => "-1000", 8) + Each(_ => "1000", 8) + Each(_ => "", 80) + Each(s => $"{s.Samples}", 8) + Each(_ => "", 32);
        return [.. Encoding.Latin1.GetBytes(header), .. data];
    }
}
