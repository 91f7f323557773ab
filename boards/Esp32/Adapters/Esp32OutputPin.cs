using System.Device.Gpio;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

/// <summary>Starts low.</summary>
internal sealed class Esp32OutputPin(int gpio) : IOutputPin
{
    private readonly GpioPin _pin = new GpioController().OpenPin(gpio, PinMode.Output);

    public void Write(bool high) => _pin.Write(high);

    public void Toggle() => _pin.Toggle();
}
