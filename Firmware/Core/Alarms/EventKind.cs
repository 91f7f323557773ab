namespace NanoMonitor.Firmware.Core.Alarms;

/// <summary>What a log entry records. The stored log and the stream carry these numbers, so new ones go at the end.</summary>
public enum EventKind
{
    // The subject is an AlarmId.
    Raised,
    Cleared,
    Suppressed,

    // The subject is the setting's place in its group.
    SettingChanged,
    CalibrationChanged,

    // No subject.
    AudioPaused,
    Acknowledged,
    NewPatient,
    ClockSet,

    // The value is 1 on entering and 0 on leaving.
    FactoryMode,

    // No subject: a pause ended before its time.
    AudioResumed,
}
