using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Virtual.Bedside;

/// <summary>A change at the buzzer's pin. A frequency of 0 is silence.</summary>
public delegate void ToneEdgeHandler(long timeUs, int frequencyHz);

/// <summary>The buzzer's PWM pin.</summary>
public sealed class BuzzerModel(VirtualClock clock) : IToneOutput
{
    /// <summary>What is sounding; 0 for silence.</summary>
    public int FrequencyHz;

    /// <summary>The tones begun since power-on.</summary>
    public int ToneCount;

    /// <summary>Fault: it makes no sound.</summary>
    public bool Dead;

    /// <summary>Listeners add themselves with <c>+=</c>.</summary>
    public ToneEdgeHandler? Edge;

    public void Play(int frequencyHz) => Change(Dead ? 0 : frequencyHz);

    public void Silence() => Change(0);

    private void Change(int frequencyHz)
    {
        if (frequencyHz != FrequencyHz)
        {
            FrequencyHz = frequencyHz;
            ToneCount += frequencyHz == 0 ? 0 : 1;
            Edge?.Invoke(clock.TimeUs, frequencyHz);
        }
    }
}
