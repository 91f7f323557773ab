using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Sound;

/// <summary>A blip for each beat of the heart rate's source. Its pitch falls with SpO2, and is always below the alarms'.</summary>
internal sealed class BeatTone(MonitorState state)
{
    private const int FullSaturationHz = 660;
    private const int HzPerPercent = 10;
    private const int LowestPercent = 70;
    private const int NoSpo2Hz = 300;

    private RateSource _source;
    private long _count;

    /// <summary>The pitch to play until the next call: 0 unless there has been a beat since the last.</summary>
    public int NextFrequencyHz()
    {
        Vitals vitals = state.Vitals;
        RateSource source = vitals.HeartRateSource;
        PulseLog? pulses = source == RateSource.Pleth ? state.Pleth.Pulses : source == RateSource.Arterial ? state.Arterial.Pulses : null;
        long count = pulses == null ? state.Ecg.Beats.Count : pulses.Count;
        if (count == _count)
        {
            return 0;
        }

        bool isBeat = source == _source && count > 0 && vitals.HeartRate.IsValid && (pulses == null || !pulses.At(count - 1).IsForced);
        _source = source;
        _count = count;
        Reading spo2 = vitals.Spo2Percent;
        return !isBeat ? 0 : spo2.IsValid ? FullSaturationHz - (HzPerPercent * (100 - IntMath.Max(spo2.Value, LowestPercent))) : NoSpo2Hz;
    }
}
