using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Replay;

/// <summary>A heartbeat on the ECG or a pulse onset. The quality is the detector's, 0 to 100.</summary>
internal readonly record struct Detection(long TimeMs, RateSource Source, bool IsVentricular, int Quality)
{
    public double Seconds => TimeMs / 1000.0;
}

/// <summary>An alarm that was raised, cleared or suppressed.</summary>
internal readonly record struct AlarmEvent(long TimeMs, AlarmId Alarm, EventKind Kind, string Reason);

/// <summary>Receives what the monitor finds in a recording. Each kind of call comes in time order.</summary>
internal interface IReplayObserver
{
    void OnDetection(Detection detection);

    void OnAlarm(AlarmEvent alarm);

    /// <summary>The numbers at a whole second. They change as soon as the call returns.</summary>
    void OnSecond(long second, Vitals vitals);
}
