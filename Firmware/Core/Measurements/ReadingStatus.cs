namespace NanoMonitor.Firmware.Core.Measurements;

/// <summary>Whether a reading may be shown, and if not, why.</summary>
public enum ReadingStatus
{
    NoSensor,
    Valid,
    Searching,
    SensorOff,
    SensorFault,
    Noisy,
    Movement,
    AdjustSensor,
    AmbientLight,
    NoPulse,
    Flushing,
    BloodDraw,
    Damped,
    OpenToAir,
    Shorted,
    OutOfRange,

    /// <summary>Whatever should refresh it has stopped.</summary>
    Stale,
}
