using System.Device.Gpio;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

internal sealed class Esp32InputPin : IInputPin
{
    private static readonly GpioController Controller = new();

    private readonly int _gpio;

    public Esp32InputPin(int gpio, PinMode mode)
    {
        _gpio = gpio;
        Controller.OpenPin(gpio, mode);
    }

    // The pin's own Read takes four times as long: each call searches every assembly for the type of its result.
    public bool IsHigh() => (bool)Controller.Read(_gpio);
}
