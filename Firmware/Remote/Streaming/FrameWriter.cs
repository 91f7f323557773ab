using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Remote.Streaming;

/// <summary>
/// Builds one frame at a time. A number takes one to four bytes, high byte first: the prefixes 0, 10, 110 and 111 are followed
/// by 7, 14, 21 and 29 bits of two's complement. Samples go as 16-bit words if they fit, else as differences.
/// </summary>
internal sealed class FrameWriter
{
    public readonly byte[] Bytes = new byte[FrameFormat.MaxBytes];

    private const int MaxNumberBytes = 4;
    private const int BlockHeaderBytes = 2 + (2 * MaxNumberBytes);

    private int _length;
    private long _timeUs;

    public FrameWriter()
    {
        Bytes[0] = FrameFormat.Marker;
        Bytes[FrameFormat.VersionOffset] = FrameFormat.Version;
    }

    public void Begin(int number, long timeMs)
    {
        byte[] bytes = Bytes;
        bytes[FrameFormat.NumberOffset] = (byte)number;
        bytes[FrameFormat.NumberOffset + 1] = (byte)(number >> 8);
        bytes[FrameFormat.NumberOffset + 2] = (byte)(number >> 16);
        bytes[FrameFormat.NumberOffset + 3] = (byte)(number >> 24);
        bytes[FrameFormat.TimeOffset] = (byte)timeMs;
        bytes[FrameFormat.TimeOffset + 1] = (byte)(timeMs >> 8);
        bytes[FrameFormat.TimeOffset + 2] = (byte)(timeMs >> 16);
        bytes[FrameFormat.TimeOffset + 3] = (byte)(timeMs >> 24);
        bytes[FrameFormat.TimeOffset + 4] = (byte)(timeMs >> 32);
        _length = FrameFormat.HeaderBytes;
        _timeUs = timeMs * 1000;
    }

    /// <summary>Seals the frame and returns its length.</summary>
    public int End()
    {
        int length = _length + Checksum.Bytes;
        Bytes[FrameFormat.LengthOffset] = (byte)length;
        Checksum.Append(Bytes, _length);
        return length;
    }

    public void PutKind(RecordKind kind) => Bytes[_length++] = (byte)kind;

    public void Put(int value) => _length = Put(Bytes, _length, value);

    /// <summary>How many samples of a signal are sure to fit in one more block.</summary>
    public int RoomFor(RecordKind kind) => (FrameFormat.MaxBytes - Checksum.Bytes - BlockHeaderBytes - _length)
        / (kind < FrameFormat.FirstWideSignal ? sizeof(short) : MaxNumberBytes);

    /// <summary>Adds samples from a place in a signal's ring. The end is the time of the one after the last.</summary>
    public void PutSamples(RecordKind kind, Signal signal, int start, int count, long firstUs, long endUs)
    {
        byte[] bytes = Bytes;
        int length = _length;
        bytes[length] = (byte)kind;
        bytes[length + 1] = (byte)count;
        length = Put(bytes, length + 2, (int)(_timeUs - firstUs) / FrameFormat.TimeStepUs);
        length = Put(bytes, length, (int)(endUs - firstUs) / FrameFormat.TimeStepUs);
        _length = kind < FrameFormat.FirstWideSignal
            ? PutWords(bytes, length, signal, start, count)
            : PutDifferences(bytes, length, signal, start, count);
    }

    // The hottest loop. With all the low bytes before all the high ones, one counter serves the ring and both.
    // It runs up to the ring's end and then on from its start, which spares masking.
    private static int PutWords(byte[] bytes, int length, Signal signal, int i, int count)
    {
        int[] samples = signal.Samples;
        for (int done = 0; done < count; i = 0)
        {
            int end = i + count - done < samples.Length ? i + count - done : samples.Length;
            int lowShift = length + done - i;
            int highShift = lowShift + count;
            done += end - i;
            do
            {
                int sample = samples[i];
                bytes[i + lowShift] = (byte)sample;
                bytes[i + highShift] = (byte)(sample >> 8);
            }
            while (++i < end);
        }

        return length + count + count;
    }

    // Nearly every difference fits the two-byte form, so that one is spelt out and used for the small ones too.
    private static int PutDifferences(byte[] bytes, int length, Signal signal, int i, int count)
    {
        int[] samples = signal.Samples;
        int mask = signal.Mask;
        int end = i + count;
        int previous = 0;
        do
        {
            int difference = -previous + (previous = samples[i & mask]);
            if ((difference + 0x2000) >> 14 == 0)
            {
                bytes[length] = (byte)(0x80 | ((difference >> 8) & 0x3F));
                bytes[length + 1] = (byte)difference;
                length += 2;
            }
            else
            {
                length = Put(bytes, length, difference);
            }
        }
        while (++i < end);
        return length;
    }

    private static int Put(byte[] bytes, int length, int value)
    {
        if ((value + 0x40) >> 7 == 0)
        {
            bytes[length] = (byte)(value & 0x7F);
            return length + 1;
        }

        if ((value + 0x2000) >> 14 == 0)
        {
            bytes[length] = (byte)(0x80 | ((value >> 8) & 0x3F));
        }
        else if ((value + 0x10_0000) >> 21 == 0)
        {
            bytes[length] = (byte)(0xC0 | ((value >> 16) & 0x1F));
            bytes[++length] = (byte)(value >> 8);
        }
        else
        {
            bytes[length] = (byte)(0xE0 | ((value >> 24) & 0x1F));
            bytes[++length] = (byte)(value >> 16);
            bytes[++length] = (byte)(value >> 8);
        }

        bytes[length + 1] = (byte)value;
        return length + 2;
    }
}
