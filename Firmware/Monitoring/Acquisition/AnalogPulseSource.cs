using NanoMonitor.Drivers.Analog;
using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>
/// The Analog board's pulse sensor. It amplifies the pulse about mid-supply and blocks the steady light, so its signal is
/// put on a fixed level and inverted, to look like infrared. Unplugged, it is pulled to ground.
/// </summary>
internal sealed class AnalogPulseSource : AdcSource
{
    private const int MaxBridgeUs = 140_000;
    private const int Level = 500_000;
    private const int MidSupplyRaw = 1871;

    // A typical pulse of 1,000 counts becomes 2 % of the level.
    private const int LevelPerCount = 10;

    // 0.8 s. A large pulse clips too, but never for this long.
    private const int StuckBlocks = 5;

    public AnalogPulseSource(AnalogInput sensor, Signal signal, SampleLoss loss)
        : base(sensor.Channel, signal, MaxBridgeUs, loss)
    {
        Grid.ScaleQ12 = -LevelPerCount << 12;
        Grid.Offset = Level + (MidSupplyRaw * LevelPerCount);
    }

    protected override SensorState Inspect(long nowUs)
    {
        bool isGrounded = Readings[0] == 0;
        if (FlatBlocks >= StuckBlocks || (isGrounded && Signal.State != SensorState.Live))
        {
            return isGrounded ? SensorState.Detached : SensorState.Faulty;
        }

        return SensorState.Live;
    }
}
