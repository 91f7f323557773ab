using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Replay;

/// <summary>A heartbeat on the ECG or a pulse onset. The quality is the detector's, 0 to 100.</summary>
internal readonly record struct Detection(long TimeMs, RateSource Source, bool IsVentricular, int Quality)
{
    public double Seconds => TimeMs / 1000.0;
}

/// <summary>An alarm that was raised, cleared or suppressed.</summary>
internal readonly record struct AlarmEvent(long TimeMs, AlarmId Alarm, EventKind Kind, string Reason)
{
    /// <summary>An entry of the firmware's log, or null if it is not about an alarm.</summary>
    public static AlarmEvent? At(EventLog log, long index) =>
        log.KindAt(index) is (EventKind.Raised or EventKind.Cleared or EventKind.Suppressed) and var kind
            ? new(log.TimeMsAt(index), (AlarmId)log.SubjectAt(index), kind, ReasonText.Of(log.ReasonAt(index), log.ValueAt(index)))
            : null;
}

/// <summary>Receives what the monitor finds in a recording. Each kind of call comes in time order.</summary>
internal interface IReplayObserver
{
    void OnDetection(Detection detection);

    void OnAlarm(AlarmEvent alarm);

    /// <summary>The numbers at a whole second. They change as soon as the call returns.</summary>
    void OnSecond(long second, Vitals vitals);
}
