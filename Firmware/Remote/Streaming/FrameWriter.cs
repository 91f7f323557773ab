using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Remote.Streaming;

/// <summary>
/// Builds one frame at a time. A number takes one to four bytes, high byte first: the prefixes 0, 10, 110 and 111 are followed
/// by 7, 14, 21 and 29 bits of two's complement. Samples go as differences, most of which fit one byte.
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

    /// <summary>Adds a signal's new samples: up to a limit, and no more than are sure to fit. The rest wait for a later frame.</summary>
    public void PutSamples(RecordKind kind, Signal signal, SignalReader reader, int limit)
    {
        int fitting = (FrameFormat.MaxBytes - Checksum.Bytes - BlockHeaderBytes - _length) / MaxNumberBytes;
        int count = fitting > 0 ? reader.Next(fitting < limit ? fitting : limit) : 0;
        if (count == 0)
        {
            return;
        }

        byte[] bytes = Bytes;
        int length = _length;
        long first = reader.FirstIndex;
        int offset = reader.Offset;
        long firstUs = signal.TimeUsAt(first);
        bytes[length] = (byte)kind;
        bytes[length + 1] = (byte)count;
        length = Put(bytes, length + 2, (int)(_timeUs - firstUs) / FrameFormat.TimeStepUs);
        length = Put(bytes, length, (int)(signal.TimeUsAt(first + count) - firstUs) / FrameFormat.TimeStepUs);
        _length = PutDifferences(bytes, length, signal.Samples, offset, offset + count);

        // A block stops at the end of the ring, and what follows should not wait.
        if (offset + count > signal.Mask && count < limit)
        {
            PutSamples(kind, signal, reader, limit - count);
        }
    }

    // The hot loop. Indexing the frame from the sample's place saves a counter, and the two short forms are spelt out to save a call.
    private static int PutDifferences(byte[] bytes, int length, int[] samples, int i, int end)
    {
        int shift = length - i;
        int previous = 0;
        do
        {
            int difference = -previous + (previous = samples[i]);
            if ((difference + 0x40) >> 7 == 0)
            {
                bytes[i + shift] = (byte)(difference & 0x7F);
            }
            else if ((difference + 0x2000) >> 14 == 0)
            {
                bytes[i + shift] = (byte)(0x80 | ((difference >> 8) & 0x3F));
                bytes[i + ++shift] = (byte)difference;
            }
            else
            {
                shift = Put(bytes, i + shift, difference) - i - 1;
            }
        }
        while (++i < end);
        return end + shift;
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
