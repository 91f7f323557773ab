namespace NanoMonitor.Dsp.Pressure;

/// <summary>What the arterial line's pressure is the pressure of.</summary>
public enum LineState
{
    /// <summary>Too little has been seen to tell.</summary>
    Unknown,

    /// <summary>The patient's pulse: systolic, diastolic and mean all hold.</summary>
    Pulsatile,

    /// <summary>The patient, with no credible pulse: only the mean holds.</summary>
    Pulseless,

    /// <summary>The patient, through a clot or a bubble: only the mean holds.</summary>
    Damped,

    /// <summary>The flush bag.</summary>
    Flushing,

    /// <summary>Shut off from the patient, as while blood is drawn.</summary>
    Shut,

    /// <summary>The room: the line is open for zeroing, or has come apart.</summary>
    Open,
}
