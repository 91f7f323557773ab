namespace NanoMonitor.Drivers.Hal;

/// <summary>A UART at 115200 baud with no flow control. Each call costs about 500 µs.</summary>
public interface ISerialLink
{
    /// <summary>Takes what has arrived, without waiting, and returns the number of bytes.</summary>
    int Read(byte[] buffer, int offset, int maxLength);

    /// <summary>Blocks if the transmit buffer fills, so the caller paces itself by the baud rate.</summary>
    void Write(byte[] data, int offset, int length);
}
