using nanoFramework.Hardware.Esp32;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.StandIns;

// Stand-in for the package nanoFramework.System.Device.Pwm.
namespace System.Device.Pwm;

public sealed class PwmChannel(IToneOutput? wired)
{
    private int _frequencyHz = 400;
    private bool _started;

    public int Frequency
    {
        get => _frequencyHz;
        set
        {
            StandInChip.Current.Require(value > 0, "A frequency must be above 0.");
            _frequencyHz = value;
            if (_started)
            {
                wired?.Play(value);
            }
        }
    }

    public static PwmChannel CreateFromPin(int pin)
    {
        StandInChip chip = StandInChip.Current;
        chip.Require(chip.IsMapped(pin, (int)DeviceFunction.PWM1), "PWM must be mapped to a pin before it is opened.");
        return new PwmChannel((IToneOutput?)chip.Claim(pin, "PWM", drives: true));
    }

    public void Start()
    {
        _started = true;
        wired?.Play(_frequencyHz);
    }

    public void Stop()
    {
        _started = false;
        wired?.Silence();
    }
}
