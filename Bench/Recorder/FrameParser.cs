using System.Buffers.Binary;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Firmware.Remote;
using NanoMonitor.Firmware.Remote.Streaming;

namespace NanoMonitor.Bench.Recorder;

/// <summary>Finds the frames among the console's bytes, however they are split up, passing over text and damaged frames.</summary>
internal sealed class FrameParser
{
    private const int LeastFrameBytes = FrameFormat.HeaderBytes + Checksum.Bytes;

    private readonly List<byte> _pending = [];

    /// <summary>The version of the latest whole frame that this tool could not read because of it, if any.</summary>
    public int? ForeignVersion { get; private set; }

    public List<Frame> Feed(ReadOnlySpan<byte> bytes)
    {
        _pending.AddRange(bytes);
        var frames = new List<Frame>();
        int start = 0;
        while (_pending.Count - start > FrameFormat.LengthOffset)
        {
            int length = _pending[start + FrameFormat.LengthOffset];
            bool mayBeFrame = _pending[start] == FrameFormat.Marker && length >= LeastFrameBytes;
            if (mayBeFrame && _pending.Count - start < length)
            {
                break;
            }

            var frame = mayBeFrame ? Decode([.. _pending.Slice(start, length)]) : null;
            start += frame == null ? 1 : length;
            if (frame != null)
            {
                frames.Add(frame);
            }
        }

        _pending.RemoveRange(0, start);
        return frames;
    }

    private static FrameRecord ReadRecord(Cursor body) => (RecordKind)body.Byte() switch
    {
        <= RecordKind.Impedance and var signal => ReadSamples(signal, body),
        RecordKind.Pace => new PaceRecord(body.Number()),
        RecordKind.Event => new EventRecord(body.Number(), (EventKind)body.Count(), body.Count(), (Reason)body.Count(), body.Number()),
        RecordKind.Numbers => new NumbersRecord(
            body.Numbers(3).Reverse().Aggregate(0L, (mask, part) => (mask << FrameFormat.MaskPartBits) | (uint)part),
            (RateSource)body.Count(),
            [.. body.Numbers(NumberCatalog.StreamedCount).Select(value => value == FrameFormat.NoNumber ? (int?)null : value)]),
        RecordKind.Setup => new SetupRecord(
            (BoardKind)body.Count(), body.Numbers(body.Count()), string.Concat(body.Numbers(body.Count()).Select(letter => (char)letter))),
        _ => throw new InvalidDataException(),
    };

    private static SampleBlock ReadSamples(RecordKind signal, Cursor body)
    {
        int count = body.Byte();
        long ageUs = (long)body.Number() * FrameFormat.TimeStepUs;
        long spanUs = (long)body.Number() * FrameFormat.TimeStepUs;
        int[] samples = signal < FrameFormat.FirstWideSignal ? ReadWords(body, count) : ReadDifferences(body, count);
        return count > 0 && spanUs > 0 ? new SampleBlock(signal, ageUs, spanUs, samples) : throw new InvalidDataException();
    }

    private static int[] ReadWords(Cursor body, int count)
    {
        int[] samples = new int[count];
        for (int i = 0; i < count; i++)
        {
            samples[i] = body.Byte();
        }

        for (int i = 0; i < count; i++)
        {
            samples[i] |= (sbyte)body.Byte() << 8;
        }

        return samples;
    }

    private static int[] ReadDifferences(Cursor body, int count)
    {
        int[] samples = body.Numbers(count);
        for (int i = 1; i < count; i++)
        {
            samples[i] += samples[i - 1];
        }

        return samples;
    }

    private Frame? Decode(byte[] bytes)
    {
        if (!Checksum.Ends(bytes, bytes.Length))
        {
            return null;
        }

        if (bytes[FrameFormat.VersionOffset] != FrameFormat.Version)
        {
            ForeignVersion = bytes[FrameFormat.VersionOffset];
            return null;
        }

        var body = new Cursor(bytes, FrameFormat.HeaderBytes, bytes.Length - Checksum.Bytes);
        var records = new List<FrameRecord>();
        try
        {
            while (!body.IsAtEnd)
            {
                records.Add(ReadRecord(body));
            }
        }
        catch (InvalidDataException)
        {
            return null;
        }

        const long TimeMask = (1L << (8 * (FrameFormat.HeaderBytes - FrameFormat.TimeOffset))) - 1;
        return new Frame(
            BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(FrameFormat.NumberOffset)),
            BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(FrameFormat.TimeOffset)) & TimeMask,
            records);
    }

    private sealed class Cursor(byte[] bytes, int place, int end)
    {
        public bool IsAtEnd => place == end;

        public byte Byte() => place < end ? bytes[place++] : throw new InvalidDataException();

        /// <summary>The leading ones of the first byte, up to three, count the bytes that follow.</summary>
        public int Number()
        {
            int value = Byte();
            int following = Math.Min(3, (int)byte.LeadingZeroCount((byte)~value));
            for (int i = 0; i < following; i++)
            {
                value = (value << 8) | Byte();
            }

            int spareBits = following == 3 ? 3 : 32 - (7 * (following + 1));
            return value << spareBits >> spareBits;
        }

        public int Count() => Number() is >= 0 and <= byte.MaxValue and int count ? count : throw new InvalidDataException();

        public int[] Numbers(int count)
        {
            int[] numbers = new int[count];
            for (int i = 0; i < count; i++)
            {
                numbers[i] = Number();
            }

            return numbers;
        }
    }
}
