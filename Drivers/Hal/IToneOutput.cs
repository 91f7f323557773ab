namespace NanoMonitor.Drivers.Hal;

/// <summary>A PWM pin that makes a square wave.</summary>
public interface IToneOutput
{
    void Play(int frequencyHz);

    void Silence();
}
