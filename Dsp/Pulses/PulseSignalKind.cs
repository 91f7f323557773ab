namespace NanoMonitor.Dsp.Pulses;

public enum PulseSignalKind
{
    /// <summary>Detected light, which falls at systole.</summary>
    Light,

    /// <summary>Arterial pressure in 0.1 mmHg, which rises.</summary>
    Pressure,
}
