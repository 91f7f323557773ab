namespace NanoMonitor.Virtual.Patients;

/// <summary>What lies between the artery and its transducer.</summary>
public enum ArterialLine
{
    Connected,
    Flushing,
    BloodDraw,

    /// <summary>As for zeroing, or when the line has come apart.</summary>
    OpenToAir,

    /// <summary>A clot or a bubble smooths the pulse away and leaves the mean.</summary>
    Damped,
}
