using NanoMonitor.Drivers.Analog;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>
/// The Analog board's pulse sensor. It amplifies the pulse about mid-supply and blocks the steady light, so its signal is
/// put on a fixed level and inverted, to look like infrared. Unplugged, it is pulled to ground.
/// </summary>
internal sealed class AnalogPulseSource(MonitorState state, AnalogInput sensor, SampleLoss loss)
    : AdcSource(state.Signals.Infrared, MaxBridgeUs, loss)
{
    private const int MaxBridgeUs = 140_000;
    private const int Level = 500_000;
    private const int MidSupplyRaw = 1871;

    // A typical pulse of 1,000 counts becomes 2 % of the level.
    private const int LevelPerCount = 10;

    // In readings: one second. A large pulse clips at ground too, but never for this long.
    private const int StuckRepeats = 50;

    public override void Service(long nowUs)
    {
        int raw = sensor.ReadRaw();
        if (sensor.Repeats >= StuckRepeats || (raw == 0 && Signal.State != SensorState.Live))
        {
            Withhold(raw == 0 ? SensorState.Detached : SensorState.Faulty);
        }
        else
        {
            Deliver(Level - ((raw - MidSupplyRaw) * LevelPerCount), nowUs);
        }
    }
}
