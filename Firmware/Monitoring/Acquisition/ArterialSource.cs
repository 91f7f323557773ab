using NanoMonitor.Drivers.Analog;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>Arterial pressure, read on every other tick, with the stored gain and zero applied.</summary>
internal sealed class ArterialSource(MonitorState state, PressureAmplifier amplifier, SampleLoss loss)
    : AdcSource(state.Signals.Arterial, MaxBridgeUs, loss)
{
    // A long collection blunts one pulse; a gap would cost the detector several.
    private const int MaxBridgeUs = 140_000;

    // One second of readings.
    private const int StuckRepeats = 50;

    private readonly Setting _gainPermille = state.Calibration.ArterialGainPermille;
    private readonly Setting _zeroDeciMmHg = state.Calibration.ArterialZeroDeciMmHg;

    public override void Service(long nowUs)
    {
        int raw = amplifier.ReadRaw();
        if (raw < PressureAmplifier.LowestPluggedRaw)
        {
            Withhold(SensorState.Detached);
        }
        else if (amplifier.Repeats >= StuckRepeats)
        {
            Withhold(SensorState.Faulty);
        }
        else
        {
            Deliver((PressureAmplifier.DeciMmHg(raw) * _gainPermille.Value / 1000) - _zeroDeciMmHg.Value, nowUs);
        }
    }
}
