using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Timing;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>A signal read from the ADC, which has no clock or FIFO: each reading is stamped and interpolated onto an even grid.</summary>
internal abstract class AdcSource(Signal signal, int maxBridgeUs, SampleLoss loss) : SignalSource(signal)
{
    private readonly GridResampler _grid = new(signal, maxBridgeUs);

    public override void Restart() => _grid.Break();

    protected void Deliver(int value, long timeUs)
    {
        if (!_grid.Add(value, timeUs))
        {
            loss.OnLateReading(timeUs);
        }

        if (Signal.State != SensorState.Live)
        {
            Report(SensorState.Live);
        }
    }

    protected void Withhold(SensorState why)
    {
        _grid.Break();
        Report(why);
    }
}
