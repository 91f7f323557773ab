namespace NanoMonitor.Virtual.Sensors;

public enum ChipFault
{
    None,

    /// <summary>Not fitted, or without power. It comes back with its registers reset.</summary>
    Missing,

    /// <summary>It works, but all its answers read as zeros or as ones.</summary>
    MisoStuckLow,
    MisoStuckHigh,

    /// <summary>It goes on sending its last sample.</summary>
    Frozen,

    /// <summary>Its registers work, but it takes no samples. For the ECG chips, this is no clock on FCLK.</summary>
    NoClock,
}
