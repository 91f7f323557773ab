using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

/// <summary>Bus 1 or 2, in mode 0. The runtime gives every device the first one's mode and clock, so they belong to the bus.</summary>
internal sealed class Esp32SpiBus
{
    private readonly int _busId;
    private readonly int _clockHz;

    public Esp32SpiBus(int busId, int clockHz, int clockGpio, int mosiGpio, int misoGpio)
    {
        _busId = busId;
        _clockHz = clockHz;
        Configuration.SetPinFunction(clockGpio, busId == 1 ? DeviceFunction.SPI1_CLOCK : DeviceFunction.SPI2_CLOCK);
        Configuration.SetPinFunction(mosiGpio, busId == 1 ? DeviceFunction.SPI1_MOSI : DeviceFunction.SPI2_MOSI);
        Configuration.SetPinFunction(misoGpio, busId == 1 ? DeviceFunction.SPI1_MISO : DeviceFunction.SPI2_MISO);
    }

    public ISpiDevice Open(int selectGpio) => new Esp32SpiDevice(
        SpiDevice.Create(new SpiConnectionSettings(_busId, selectGpio) { ClockFrequency = _clockHz, Mode = SpiMode.Mode0 }));
}
