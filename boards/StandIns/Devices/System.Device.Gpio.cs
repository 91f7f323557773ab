using NanoMonitor.Drivers.Hal;
using NanoMonitor.StandIns;

// Stand-in for the package nanoFramework.System.Device.Gpio.
namespace System.Device.Gpio;

public enum PinMode
{
    Input = 0,
    InputPullUp = 2,
    Output = 3,
}

public readonly struct PinValue(bool high)
{
    private readonly bool _high = high;

    public static implicit operator PinValue(bool value) => new(value);

    public static explicit operator bool(PinValue value) => value._high;
}

public sealed class GpioController
{
    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        string use = mode switch
        {
            PinMode.Input => "input",
            PinMode.InputPullUp => "input with pull-up",
            _ => "output",
        };
        return new GpioPin(mode, StandInChip.Current.Claim(pinNumber, use, drives: mode != PinMode.Input));
    }
}

public sealed class GpioPin(PinMode mode, object? wired)
{
    public PinValue Read() => wired is IInputPin pin ? pin.IsHigh() : mode == PinMode.InputPullUp;

    public void Write(PinValue value) => Output()?.Write((bool)value);

    public void Toggle() => Output()?.Toggle();

    private IOutputPin? Output()
    {
        StandInChip.Current.Require(mode == PinMode.Output, "Only an output can be driven.");
        return (IOutputPin?)wired;
    }
}
