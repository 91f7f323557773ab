using static System.Buffers.Binary.BinaryPrimitives;

namespace NanoMonitor.Bench.Records.Wfdb;

/// <summary>A WFDB storage format: samples of so many bits, packed in groups of whole bytes.</summary>
internal sealed record WfdbFormat(int Number, int Bits, int GroupSamples, int GroupBytes)
{
    /// <summary>A signal that is listed but not stored.</summary>
    public const int Null = 0;

    /// <summary>Each byte is the step from the signal's previous sample.</summary>
    public const int Differences = 8;

    private static readonly WfdbFormat[] Known =
    [
        new(Differences, 8, 1, 1), new(16, 16, 1, 2), new(24, 24, 1, 3), new(32, 32, 1, 4), new(61, 16, 1, 2), new(80, 8, 1, 1),
        new(160, 16, 1, 2), new(212, 12, 2, 3), new(310, 10, 3, 4), new(311, 10, 3, 4),
    ];

    /// <summary>The lowest code, which marks an invalid sample in every format but <see cref="Differences"/>.</summary>
    public int Invalid => -1 << (Bits - 1);

    public static WfdbFormat Of(int number, string path) => Array.Find(Known, format => format.Number == number)
        ?? throw new RecordingException(path, number is 508 or 516 or 524
            ? $"format {number} (FLAC compression) is not supported; convert the record to format 16, 24 or 32"
            : $"format {number} is not a WFDB signal format");

    /// <summary>How many whole samples so many bytes hold. The last group may be short.</summary>
    public long SamplesIn(long bytes)
    {
        int rest = (int)(bytes % GroupBytes);
        return (bytes / GroupBytes * GroupSamples) + Number switch
        {
            212 or 310 => rest / 2,
            311 => Math.Max(rest - 1, 0),
            _ => 0,
        };
    }

    /// <summary>A sample, by its number from the start of some whole groups.</summary>
    public int Decode(ReadOnlySpan<byte> bytes, int sample) => Number switch
    {
        Differences => (sbyte)bytes[sample],
        16 => ReadInt16LittleEndian(bytes[(sample * 2)..]),
        24 => ReadUInt16LittleEndian(bytes[(sample * 3)..]) | ((sbyte)bytes[(sample * 3) + 2] << 16),
        32 => ReadInt32LittleEndian(bytes[(sample * 4)..]),
        61 => ReadInt16BigEndian(bytes[(sample * 2)..]),
        80 => bytes[sample] + Invalid,
        160 => ReadUInt16LittleEndian(bytes[(sample * 2)..]) + Invalid,
        212 => SignExtend(Unpack212(bytes[(sample / 2 * 3)..], sample % 2)),
        310 => SignExtend(Unpack310(ReadInt32LittleEndian(bytes[(sample / 3 * 4)..]), sample % 3)),
        _ => SignExtend(ReadInt32LittleEndian(bytes[(sample / 3 * 4)..]) >> (sample % 3 * 10)),
    };

    // The middle byte holds the top four bits of both samples.
    private static int Unpack212(ReadOnlySpan<byte> group, int place) =>
        place == 0 ? group[0] | (group[1] << 8) : group[2] | (group[1] >> 4 << 8);

    // Each 16-bit half holds a spare bit, one sample, and five bits of the third.
    private static int Unpack310(int group, int place) =>
        place < 2 ? group >> (1 + (place * 16)) : ((group >> 11) & 0x1F) | (group >> 27 << 5);

    private int SignExtend(int code) => code << (32 - Bits) >> (32 - Bits);
}
