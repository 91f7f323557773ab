namespace NanoMonitor.Firmware.Core.Alarms;

public enum AlarmPriority
{
    None,

    /// <summary>Shown but not sounded.</summary>
    Advisory,
    Low,
    Medium,
    High,
}
