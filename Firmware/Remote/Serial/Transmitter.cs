using System;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Firmware.Remote.Serial;

/// <summary>Queues text and frames for the UART, and hands over what its FIFO takes without blocking, unless it is far behind.</summary>
internal sealed class Transmitter(ISerialLink? link)
{
    /// <summary>The bytes that wait for the UART.</summary>
    public int Count;

    private const int Capacity = 5 * FifoBytes;
    private const int FifoBytes = 128;
    private const int ByteUs = 87;

    // The stream alone fits a FIFO each 80 ms, but not with a long reply beside it.
    // Overfilling it by this much blocks for 5.6 ms.
    private const int OverfillBytes = 64;
    private const int OverfillFromBytes = 3 * FifoBytes;

    // Text gives way to frames, but is never starved by them.
    private const int LeastTextBytes = 16;
    private const int MostTextBytes = 96;

    private readonly byte[] _bytes = new byte[Capacity];
    private string? _text;
    private long _fifoEmptyUs;

    public bool HasText => _text != null;

    public void AddText(string text) => _text = _text == null ? text : _text + text;

    /// <summary>Queues a frame whole, or drops it whole.</summary>
    public void AddFrame(byte[] frame, int length)
    {
        if (Count + length <= Capacity - LeastTextBytes)
        {
            Array.Copy(frame, 0, _bytes, Count, length);
            Count += length;
        }
    }

    public void Send(long nowUs)
    {
        if (_text != null)
        {
            QueueText(_text);
        }

        if (Count == 0)
        {
            return;
        }

        long startUs = _fifoEmptyUs > nowUs ? _fifoEmptyUs : nowUs;
        int room = FifoBytes - ((int)(startUs - nowUs) / ByteUs) + (Count > OverfillFromBytes ? OverfillBytes : 0);
        int length = Count < room ? Count : room;
        if (length > 0)
        {
            link?.Write(_bytes, 0, length);
            _fifoEmptyUs = startUs + (length * ByteUs);
            Count -= length;
            if (Count > 0)
            {
                Array.Copy(_bytes, length, _bytes, 0, Count);
            }
        }
    }

    public void Clear()
    {
        Count = 0;
        _text = null;
    }

    private void QueueText(string text)
    {
        int count = Count;
        int length = MostTextBytes - count < LeastTextBytes ? LeastTextBytes : MostTextBytes - count;
        length = text.Length < length ? text.Length : length;
        if (count + length > Capacity)
        {
            return;
        }

        byte[] bytes = _bytes;
        foreach (char letter in text.ToCharArray(0, length))
        {
            bytes[count++] = (byte)letter;
        }

        Count = count;
        _text = length == text.Length ? null : text.Substring(length);
    }
}
