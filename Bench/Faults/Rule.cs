namespace NanoMonitor.Bench.Faults;

/// <summary>What a trial can find broken.</summary>
internal enum Rule
{
    /// <summary>Before the fault, the monitor did not show the patient's numbers without alarms.</summary>
    NotReady,
    Unreported,
    Silent,
    FrozenNumber,
    WrongNumber,
    OtherNumberLost,
    FalseAlarm,
    NotCleared,
    MissedAsystole,
    RestartUnreported,
    DataSheetViolated,
}
