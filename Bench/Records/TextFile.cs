using System.Text;
using System.Text.Unicode;

namespace NanoMonitor.Bench.Records;

/// <summary>Opens text in whatever encoding it was saved.</summary>
internal static class TextFile
{
    private const int SniffedBytes = 1 << 16;
    private const int WesternCodePage = 1252;

    /// <summary>
    /// A byte-order mark decides. Without one: UTF-16 if the zero bytes say so, UTF-8 if it is valid, or else Windows-1252.
    /// </summary>
    public static StreamReader Open(string path)
    {
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, SniffedBytes, FileOptions.SequentialScan);
        if (!stream.CanSeek)
        {
            stream.Dispose();
            throw new RecordingException(path, "a pipe cannot be read; save it as a file first");
        }

        byte[] start = new byte[Math.Min(stream.Length, SniffedBytes)];
        int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return new StreamReader(stream, Guess(start.AsSpan(0, length)), detectEncodingFromByteOrderMarks: true);
    }

    private static Encoding Guess(ReadOnlySpan<byte> start) => start switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,

        // The piece may end inside a character, so it is judged up to its last ASCII byte.
        _ when Utf8.IsValid(start[..(start.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)]) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!,
    };
}
