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
    private const string Input = "input";
    private const string InputPullUp = "input with pull-up";

    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        string use = mode switch
        {
            PinMode.Input => Input,
            PinMode.InputPullUp => InputPullUp,
            _ => "output",
        };
        return new GpioPin(mode, StandInChip.Current.Claim(pinNumber, use, drives: mode != PinMode.Input));
    }

    public PinValue Read(int pinNumber)
    {
        StandInChip chip = StandInChip.Current;
        string? use = chip.Uses[pinNumber];
        chip.Require(use is Input or InputPullUp, "Only an open input can be read.");
        return chip.Wired[pinNumber] is IInputPin pin ? pin.IsHigh() : use == InputPullUp;
    }
}

public sealed class GpioPin(PinMode mode, object? wired)
{
    public void Write(PinValue value) => Output()?.Write((bool)value);

    public void Toggle() => Output()?.Toggle();

    private IOutputPin? Output()
    {
        StandInChip.Current.Require(mode == PinMode.Output, "Only an output can be driven.");
        return (IOutputPin?)wired;
    }
}
