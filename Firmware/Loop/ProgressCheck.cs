using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Loop;

/// <summary>
/// Notices a stage that takes its turns and throws nothing, but has stopped producing. Each link from samples to numbers has
/// a mark that moves while it works. One look can follow a stall, so a link has stopped when two in a row find it unmoved.
/// </summary>
internal sealed class ProgressCheck(MonitorState state)
{
    /// <summary>The ECG is no longer acquired, analysed or judged.</summary>
    public bool HeartIsUnwatched;

    /// <summary>That, or the pulses are no longer looked for.</summary>
    public bool AnyHasStopped;

    // A bit for each link.
    private const int Samples = 1;
    private const int Analysis = 2;
    private const int Rates = 4;
    private const int Pulses = 8;

    private long _samples;
    private long _analysedToMs;
    private long _ratedMs;
    private long _pulsesToMs;
    private int _unmoved;

    /// <summary>Call once a second.</summary>
    public void Look()
    {
        PatientSignals signals = state.Signals;
        Reading rate = state.Vitals.EcgRate;
        long samples = signals.Ecg1.Count + signals.Ecg2.Count;
        long analysedToMs = state.Ecg.AnalysedToMs;
        long pulsesToMs = state.Pleth.AnalysedToMs + state.Arterial.AnalysedToMs;
        int unmoved = 0;
        if (!state.InFactoryMode)
        {
            if (signals.Ecg1.State == SensorState.Live || signals.Ecg2.State == SensorState.Live)
            {
                unmoved = samples == _samples ? Samples : analysedToMs == _analysedToMs ? Analysis : 0;
            }

            unmoved |= rate.TimeMs == _ratedMs && (rate.IsValid || rate.Status == ReadingStatus.Stale) ? Rates : 0;
            bool hasPulseSignal = signals.Infrared.State == SensorState.Live || signals.Arterial.State == SensorState.Live;
            unmoved |= hasPulseSignal && pulsesToMs == _pulsesToMs ? Pulses : 0;
        }

        HeartIsUnwatched = (unmoved & _unmoved & ~Pulses) != 0;
        AnyHasStopped = (unmoved & _unmoved) != 0;
        _unmoved = unmoved;
        _samples = samples;
        _analysedToMs = analysedToMs;
        _ratedMs = rate.TimeMs;
        _pulsesToMs = pulsesToMs;
    }
}
