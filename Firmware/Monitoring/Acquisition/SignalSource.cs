using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>Feeds one signal from one sensor, and keeps its <see cref="SensorState"/>.</summary>
internal abstract class SignalSource(Signal signal)
{
    protected readonly Signal Signal = signal;

    private bool _hasBeenOnPatient;

    public abstract void Service(long nowUs);

    /// <summary>Starts the sensor afresh. What follows comes after a gap.</summary>
    public abstract void Restart();

    /// <summary>A sensor that the last patient had, and this one has not, is not missed.</summary>
    public void OnNewPatient() => _hasBeenOnPatient = Signal.State == SensorState.Live;

    /// <summary>Sets the state. A sensor that has never been on the patient is absent rather than detached.</summary>
    protected virtual void Report(SensorState state)
    {
        _hasBeenOnPatient |= state == SensorState.Live;
        Signal.State = state == SensorState.Detached && !_hasBeenOnPatient ? SensorState.Absent : state;
    }
}
