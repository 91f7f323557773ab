using System.IO.Ports;
using nanoFramework.Hardware.Esp32;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

/// <summary>COM2. The runtime keeps COM1, the one behind the USB socket, for its debugger.</summary>
internal sealed class Esp32SerialLink : ISerialLink
{
    private const int BaudRate = 115_200;

    // Holds what can arrive between two polls of the console, 160 ms apart. The default of 256 would drop bytes unseen.
    private const int ReceiveBufferBytes = 2048;

    private readonly SerialPort _port;
    private int _bytesRead;

    public Esp32SerialLink(int transmitGpio, int receiveGpio)
    {
        Configuration.SetPinFunction(transmitGpio, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(receiveGpio, DeviceFunction.COM2_RX);
        _port = new SerialPort("COM2", BaudRate) { ReadBufferSize = ReceiveBufferBytes };
        _port.Open();

        // Otherwise all that arrives raises events on a second thread, and a flood would take time from the loop.
        _port.ReceivedBytesThreshold = int.MaxValue;
    }

    public int Read(byte[] buffer, int offset, int maxLength)
    {
        // The port's Read waits until it has the whole count.
        int waiting = _port.BytesToRead;

        // The runtime returns the count unsigned. The field makes it signed.
        _bytesRead = waiting == 0 ? 0 : _port.Read(buffer, offset, waiting < maxLength ? waiting : maxLength);
        return _bytesRead;
    }

    public void Write(byte[] data, int offset, int length) => _port.Write(data, offset, length);
}
