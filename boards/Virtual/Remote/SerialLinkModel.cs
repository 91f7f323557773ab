using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Virtual.Remote;

/// <summary>
/// The console's UART, its cable and the port of the host at the far end, at 115200 baud with no flow control.
/// The firmware calls <see cref="Read"/> and <see cref="Write"/>; the host calls <see cref="Send(string)"/> and <see cref="Receive"/>.
/// </summary>
public sealed class SerialLinkModel(VirtualClock clock) : ISerialLink
{
    /// <summary>The cable is out: bytes are lost in both directions.</summary>
    public bool Unplugged;

    /// <summary>Bytes that arrived while the board's receive buffer was full.</summary>
    public long BytesOverrun;

    public long BytesWritten;

    /// <summary>How long the firmware has been held up by a full transmit FIFO.</summary>
    public long BlockedUs;

    // Ten bits a byte.
    private const int ByteNs = 86_806;

    // The runtime gives the UART no transmit buffer beyond the ESP32's own FIFO.
    private const int TransmitFifoBytes = 128;

    // As the board asks of the runtime when it opens the port.
    private const int ReceiveBufferBytes = 2048;
    private const int HostBufferBytes = 4096;

    private readonly ByteQueue _hostSending = new(HostBufferBytes);
    private readonly ByteQueue _boardReceived = new(ReceiveBufferBytes);
    private readonly ByteQueue _boardSending = new(TransmitFifoBytes);
    private readonly ByteQueue _hostReceived = new(HostBufferBytes);

    // When the first byte waiting in each direction started on the wire.
    private long _toBoardStartNs;
    private long _toHostStartNs;

    /// <summary>Queues bytes from the host, and returns how many its 4 KB buffer took.</summary>
    public int Send(byte[] data, int offset, int length)
    {
        Carry();
        int taken = 0;
        while (taken < length && _hostSending.Add(data[offset + taken]))
        {
            taken++;
        }

        return taken;
    }

    /// <summary>Queues ASCII text from the host, which must end its own lines.</summary>
    public int Send(string text)
    {
        byte[] data = new byte[text.Length];
        for (int i = 0; i < data.Length; i++)
        {
            data[i] = (byte)text[i];
        }

        return Send(data, 0, data.Length);
    }

    /// <summary>Takes what has reached the host. A host that falls 4 KB behind loses the rest.</summary>
    public int Receive(byte[] buffer, int offset, int maxLength)
    {
        Carry();
        return _hostReceived.TakeInto(buffer, offset, maxLength);
    }

    /// <summary>Takes all that has reached the host, a character a byte.</summary>
    public string ReceiveText()
    {
        Carry();
        char[] text = new char[_hostReceived.Count];
        for (int i = 0; i < text.Length; i++)
        {
            text[i] = (char)_hostReceived.Take();
        }

        return text.Length == 0 ? "" : new string(text);
    }

    public int Read(byte[] buffer, int offset, int maxLength)
    {
        Carry();
        return _boardReceived.TakeInto(buffer, offset, maxLength);
    }

    public void Write(byte[] data, int offset, int length)
    {
        Carry();
        for (int i = 0; i < length; i++)
        {
            while (!_boardSending.Add(data[offset + i]))
            {
                long waitUs = ((_toHostStartNs + ByteNs + 999) / 1000) - clock.TimeUs;
                clock.TimeUs += waitUs;
                BlockedUs += waitUs;
                Carry();
            }
        }

        BytesWritten += length;
    }

    internal void ResetUart()
    {
        _boardReceived.Count = 0;
        _boardSending.Count = 0;
        _toBoardStartNs = _toHostStartNs = clock.TimeUs * 1000;
    }

    private void Carry()
    {
        long nowNs = clock.TimeUs * 1000;
        for (; _hostSending.Count > 0 && _toBoardStartNs + ByteNs <= nowNs; _toBoardStartNs += ByteNs)
        {
            byte value = _hostSending.Take();
            BytesOverrun += Unplugged || _boardReceived.Add(value) ? 0 : 1;
        }

        for (; _boardSending.Count > 0 && _toHostStartNs + ByteNs <= nowNs; _toHostStartNs += ByteNs)
        {
            byte value = _boardSending.Take();
            if (!Unplugged)
            {
                _hostReceived.Add(value);
            }
        }

        _toBoardStartNs = _hostSending.Count == 0 ? nowNs : _toBoardStartNs;
        _toHostStartNs = _boardSending.Count == 0 ? nowNs : _toHostStartNs;
    }
}
