using System.Device.Gpio;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

internal sealed class Esp32InputPin(int gpio, PinMode mode) : IInputPin
{
    private readonly GpioPin _pin = new GpioController().OpenPin(gpio, mode);

    public bool IsHigh() => (bool)_pin.Read();
}
