using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Sound;

/// <summary>The PWM buzzer. Only a change reaches the pin, since each costs 500 µs.</summary>
public sealed class Buzzer(IToneOutput output)
{
    /// <summary>What is sounding; 0 for silence.</summary>
    public int FrequencyHz;

    /// <summary>Sounds a tone until the next call. 0 is silence.</summary>
    public void Play(int frequencyHz)
    {
        if (frequencyHz == FrequencyHz)
        {
            return;
        }

        if (frequencyHz == 0)
        {
            output.Silence();
        }
        else
        {
            output.Play(frequencyHz);
        }

        FrequencyHz = frequencyHz;
    }
}
