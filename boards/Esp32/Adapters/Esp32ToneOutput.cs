using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

internal sealed class Esp32ToneOutput : IToneOutput
{
    private readonly PwmChannel _channel;
    private bool _playing;

    public Esp32ToneOutput(int gpio)
    {
        Configuration.SetPinFunction(gpio, DeviceFunction.PWM1);

        // A channel starts stopped, with a duty cycle of one half.
        _channel = PwmChannel.CreateFromPin(gpio);
    }

    public void Play(int frequencyHz)
    {
        _channel.Frequency = frequencyHz;
        if (!_playing)
        {
            _channel.Start();
            _playing = true;
        }
    }

    public void Silence()
    {
        if (_playing)
        {
            _channel.Stop();
            _playing = false;
        }
    }
}
