using System.IO.Ports;

namespace NanoMonitor.Bench.Ports;

/// <summary>A serial port at 115200 baud, 8N1, with no flow control.</summary>
internal sealed class UartPort(string name) : BoardPort(name)
{
    private const int BaudRate = 115_200;
    private const int WriteWaitMs = 2_000;

    private SerialPort? _port;

    private SerialPort Port => _port ?? throw new IOException("the port is not open");

    public override void Open()
    {
        Close();
        if (!OperatingSystem.IsWindows() && !File.Exists(Name))
        {
            string present = string.Join(", ", SerialPort.GetPortNames().Order());
            throw new IOException(present == "" ? "no such serial port" : $"no such serial port (there are {present})");
        }

        _port = new SerialPort(Name, BaudRate) { ReadTimeout = ReadWaitMs, WriteTimeout = WriteWaitMs };
        Guard(_port.Open, "it is in use, is not a serial port, or you may not open it");
    }

    public override void Close()
    {
        try
        {
            _port?.Dispose();
        }
        catch (IOException)
        {
            // An adapter that has been pulled out cannot be drained, and is closed all the same.
        }

        _port = null;
    }

    public override int Read(byte[] buffer)
    {
        int count = 0;
        Guard(() => count = ReadOrNothing(buffer), "the port has gone");
        return count;
    }

    public override void Write(byte[] data) => Guard(() => Port.Write(data, 0, data.Length), "the port takes no data");

    // SerialPort has many ways to say that a port cannot be used.
    private static void Guard(Action action, string cause)
    {
        try
        {
            action();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException
            or InvalidOperationException or TimeoutException or OperationCanceledException)
        {
            throw new IOException(cause, problem);
        }
    }

    private int ReadOrNothing(byte[] buffer)
    {
        try
        {
            return Port.Read(buffer, 0, buffer.Length);
        }
        catch (TimeoutException)
        {
            return 0;
        }
    }
}
