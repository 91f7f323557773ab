using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Monitoring.Parameters;

/// <summary>
/// One parameter's numbers and alarms. While a number is withdrawn its patient alarms stay as they were, until either it returns or
/// an audible technical alarm has taken over. A sensor that has not been used on this patient raises no alarm by being off.
/// </summary>
internal abstract class Parameter
{
    /// <summary>A number that has been missing this long is a technical alarm.</summary>
    protected const int MissingSeconds = 30;

    /// <summary>A sensor that is off or broken is a technical alarm after this long.</summary>
    protected const int FaultSeconds = 2;

    /// <summary>The sensor has given a signal since the patient was admitted.</summary>
    public bool IsInUse;

    /// <summary>Forgets the signal so far. The alarms stay as they are.</summary>
    public abstract void Restart(long nowMs);

    public abstract void OnSecond(long nowMs);

    /// <summary>The reason for dashes while a signal is not live.</summary>
    protected ReadingStatus StatusOf(SensorState sensor) => sensor switch
    {
        SensorState.Faulty or SensorState.Overloaded => ReadingStatus.SensorFault,
        _ => IsInUse ? ReadingStatus.SensorOff : ReadingStatus.NoSensor,
    };
}
