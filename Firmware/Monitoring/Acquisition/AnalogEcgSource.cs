using NanoMonitor.Drivers.Analog;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Timing;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>The Analog board's ECG: read on every tick, cleaned of mains hum, and interpolated to 200 samples a second.</summary>
internal sealed class AnalogEcgSource(MonitorState state, Ad8232Driver amplifier, IClock master, SampleLoss loss)
    : AdcSource(state.Signals.Ecg1, MaxBridgeUs, loss)
{
    // A QRS could hide in a longer wait.
    private const int MaxBridgeUs = 80_000;
    private const int LeadPollUs = 55_000;

    // In readings. A tall QRS clips too, but never for this long.
    private const int SaturatedRepeats = 40;
    private const int StuckRepeats = 80;

    // The amplifier's fast restore, after a lead is put back or an overload ends.
    private const int RestoreUs = 300_000;

    private readonly MainsCanceller _hum50 = new(50);
    private readonly MainsCanceller _hum60 = new(60);
    private long _pollUs;
    private long _restoredUs;
    private SensorState _trouble;

    public override void Service(long nowUs)
    {
        long readUs = master.NowUs();
        int uv = amplifier.ReadUv();
        if (nowUs >= _pollUs)
        {
            _pollUs = nowUs + LeadPollUs;
            Inspect(nowUs);
        }

        if (nowUs < _restoredUs)
        {
            Withhold(_trouble);
        }
        else
        {
            Deliver(_hum60.Clean(_hum50.Clean(uv, readUs), readUs), readUs - Ad8232Driver.DelayUs);
        }
    }

    private void Inspect(long nowUs)
    {
        bool isAtRail = amplifier.Raw is 0 or Esp32Adc.FullScale;
        if (amplifier.IsLeadOff())
        {
            _trouble = SensorState.Detached;
        }
        else if (amplifier.Repeats >= (isAtRail ? SaturatedRepeats : StuckRepeats))
        {
            _trouble = isAtRail ? SensorState.Overloaded : SensorState.Faulty;
        }
        else
        {
            return;
        }

        _restoredUs = nowUs + RestoreUs;
    }
}
