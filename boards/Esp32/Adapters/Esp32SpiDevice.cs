using System;
using System.Device.Spi;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

internal sealed class Esp32SpiDevice(SpiDevice device) : ISpiDevice
{
    // The runtime clocks the longer of two buffers and would overrun the shorter, so both are cut to one length.
    public void Transfer(byte[] write, byte[] read, int length) =>
        device.TransferFullDuplex(new SpanByte(write, 0, length), new SpanByte(read, 0, length));

    public void Write(byte[] data, int offset, int length) => device.Write(new SpanByte(data, offset, length));
}
