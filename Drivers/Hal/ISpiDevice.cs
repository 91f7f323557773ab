namespace NanoMonitor.Drivers.Hal;

/// <summary>One chip on an SPI bus. Each call is one chip-select pulse, and costs about 500 µs plus its bytes.</summary>
public interface ISpiDevice
{
    /// <summary>Sends the first <paramref name="length"/> bytes of one buffer while filling as many of the other.</summary>
    void Transfer(byte[] write, byte[] read, int length);

    void Write(byte[] data, int offset, int length);
}
