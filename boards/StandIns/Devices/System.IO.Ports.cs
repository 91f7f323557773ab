using nanoFramework.Hardware.Esp32;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.StandIns;

// Stand-in for the package nanoFramework.System.IO.Ports.
namespace System.IO.Ports;

public sealed class SerialPort(string portName, int baudRate)
{
    private const int WiredBaudRate = 115_200;

    private readonly byte[] _dropped = new byte[256];
    private byte[] _received = new byte[256];
    private int _waiting;
    private bool _open;
    private ISerialLink? _wired;

    public int ReadBufferSize
    {
        get => _received.Length;
        set
        {
            StandInChip.Current.Require(!_open, "The buffer's size is set before the port is opened.");
            _received = new byte[value];
        }
    }

    public int ReceivedBytesThreshold { get; set; } = 1;

    /// <summary>Like the runtime, drops what has arrived beyond the buffer's size.</summary>
    public int BytesToRead
    {
        get
        {
            if (Link() is { } link)
            {
                _waiting += link.Read(_received, _waiting, _received.Length - _waiting);
                while (link.Read(_dropped, 0, _dropped.Length) > 0)
                {
                }
            }

            return _waiting;
        }
    }

    public void Open()
    {
        StandInChip chip = StandInChip.Current;
        chip.Require(portName != "COM1", "COM1 belongs to the debugger.");
        chip.Require(portName == "COM2" && baudRate == WiredBaudRate, "The far end is on COM2, at 115200 baud.");
        chip.ClaimMapped((int)DeviceFunction.COM2_RX, "COM2 receive", drives: false);
        _wired = (ISerialLink?)chip.Wired[chip.ClaimMapped((int)DeviceFunction.COM2_TX, "COM2 transmit", drives: true)];
        _open = true;
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        StandInChip.Current.Require(count <= BytesToRead, "Reading more than has arrived blocks the program.");
        Array.Copy(_received, 0, buffer, offset, count);
        _waiting -= count;
        Array.Copy(_received, count, _received, 0, _waiting);
        return count;
    }

    public void Write(byte[] buffer, int offset, int count) => Link()?.Write(buffer, offset, count);

    private ISerialLink? Link()
    {
        StandInChip.Current.Require(_open, "The port is not open.");
        return _wired;
    }
}
