using NanoMonitor.Drivers.Analog;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>Arterial pressure, read every 20 ms, with the stored gain and zero applied.</summary>
internal sealed class ArterialSource(MonitorState state, PressureAmplifier amplifier, SampleLoss loss)
    : AdcSource(amplifier.Channel, state.Signals.Arterial, MaxBridgeUs, loss)
{
    // A longer bridge could cut off a pulse's peak, and lower the systolic pressure.
    private const int MaxBridgeUs = 70_000;

    // Half a second.
    private const int StuckBlocks = 3;

    protected override SensorState Inspect(long nowUs)
    {
        if (Readings[0] < PressureAmplifier.LowestPluggedRaw || Readings[BlockLength - 1] < PressureAmplifier.LowestPluggedRaw)
        {
            return SensorState.Detached;
        }

        Calibration calibration = state.Calibration;
        int gainPermille = calibration.ArterialGainPermille.Value;
        Grid.ScaleQ12 = PressureAmplifier.DeciMmHgPerCountQ12 * gainPermille / 1000;
        Grid.Offset = (PressureAmplifier.DeciMmHgAtZeroCounts * gainPermille / 1000) - calibration.ArterialZeroDeciMmHg.Value;
        return FlatBlocks < StuckBlocks ? SensorState.Live : SensorState.Faulty;
    }
}
