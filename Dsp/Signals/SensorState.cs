namespace NanoMonitor.Dsp.Signals;

/// <summary>Whether a signal is arriving, and if not, why. Samples are appended only while it is <see cref="Live"/>.</summary>
public enum SensorState
{
    /// <summary>The board has no such sensor, or it has not been on a patient since power-on.</summary>
    Absent,

    Live,

    /// <summary>A lead, probe or transducer that was in use has come off.</summary>
    Detached,

    /// <summary>The input is driven out of range: a shock on the ECG, room light on the probe.</summary>
    Overloaded,

    /// <summary>The chip does not answer, or answers nonsense.</summary>
    Faulty,
}
