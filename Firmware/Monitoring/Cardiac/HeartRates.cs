using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Rate;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Publishes each source's rate, the fused and the selected rate, and the one of them that is displayed.</summary>
internal sealed class HeartRates(MonitorState state, HeartEvidence evidence)
{
    private const int SelectEveryMs = 1000;
    private const int SlowestFlutterBpm = 180;

    private readonly Vitals _vitals = state.Vitals;
    private readonly SourceSelector _selector = new();
    private long _selectDueMs;

    public void Publish(long nowMs)
    {
        PublishEcg(nowMs);
        PublishPulse(evidence.Pleth, _vitals.PlethRate, nowMs);
        PublishPulse(evidence.Arterial, _vitals.ArterialRate, nowMs);
        PublishFused(nowMs);
        if (nowMs >= _selectDueMs)
        {
            _selectDueMs = nowMs - (nowMs % SelectEveryMs) + SelectEveryMs;
            Select();
            PublishPri(nowMs);
        }
        else if (_vitals.EcgRate.Value == 0 && _selector.Ecg.Bpm > 0)
        {
            // Without waiting for the second to end, or a good pulse would not keep a rate of 0 off the screen.
            Select();
        }

        RateSource selected = _selector.Chosen == _selector.Ecg ? RateSource.Ecg
            : _selector.Chosen == _selector.Pleth ? RateSource.Pleth : RateSource.Arterial;
        Reading own = selected == RateSource.Ecg ? _vitals.EcgRate
            : selected == RateSource.Pleth ? _vitals.PlethRate : _vitals.ArterialRate;
        Copy(own, _vitals.SelectedRate);

        var mode = (RateMode)state.Settings.RateMode.Value;
        _vitals.HeartRateSource = mode == RateMode.Selected ? selected : mode == RateMode.Fused ? RateSource.Fused : RateSource.Ecg;
        Copy(mode == RateMode.Selected ? own : mode == RateMode.Fused ? _vitals.FusedRate : _vitals.EcgRate, _vitals.HeartRate);
    }

    private static void Copy(Reading from, Reading to)
    {
        if (from.IsValid)
        {
            to.Set(from.Value, from.TimeMs);
        }
        else
        {
            to.Withdraw(from.Status);
        }
    }

    private static ReadingStatus WhyNoRate(SensorState sensor) => sensor switch
    {
        SensorState.Absent => ReadingStatus.NoSensor,
        SensorState.Detached => ReadingStatus.SensorOff,
        SensorState.Faulty => ReadingStatus.SensorFault,
        SensorState.Overloaded => ReadingStatus.Noisy,
        _ => ReadingStatus.Searching,
    };

    private static void PublishPulse(PulseWitness witness, Reading reading, long nowMs)
    {
        if (witness.Bpm > 0)
        {
            reading.Set(witness.Bpm, nowMs);
        }
        else
        {
            reading.Withdraw(witness.VanishedMs > EcgWatch.AsystoleMs ? ReadingStatus.NoPulse : WhyNoRate(witness.Signal.State));
        }
    }

    private void PublishEcg(long nowMs)
    {
        EcgWatch ecg = evidence.Ecg;
        AlarmManager alarms = state.Alarms;
        if (ecg.IsLive && (ecg.SilentMs >= EcgWatch.AsystoleMs || (ecg.BeatsSincePause == 0 && alarms.IsActive(AlarmId.Asystole))))
        {
            _vitals.EcgRate.Set(0, nowMs);
        }
        else if (state.Ecg.IsFibrillating && ecg.Average.Bpm < SlowestFlutterBpm && alarms.IsActive(AlarmId.VentricularFibrillation))
        {
            // Only some of the waves have passed for beats, and their rate would reassure.
            _vitals.EcgRate.Withdraw(ReadingStatus.NoPulse);
        }
        else if (ecg.Average.Bpm > 0)
        {
            _vitals.EcgRate.Set(ecg.Average.Bpm, nowMs);
        }
        else
        {
            _vitals.EcgRate.Withdraw(WhyNoRate(ecg.IsLive ? SensorState.Live : state.Signals.Ecg1.State));
        }
    }

    private void PublishPri(long nowMs)
    {
        int pleth = evidence.Pleth.IsLive ? state.Pleth.PriPermille : -1;
        int pri = evidence.Arterial.IsLive && pleth < Membership.Full ? IntMath.Max(pleth, state.Arterial.PriPermille) : pleth;
        if (pri >= 0)
        {
            _vitals.PriPermille.Set(pri, nowMs);
        }
        else
        {
            _vitals.PriPermille.Withdraw(ReadingStatus.NoSensor);
        }
    }

    private void PublishFused(long nowMs)
    {
        RateFusion fusion = evidence.Fusion;
        if (_vitals.EcgRate.IsValid && _vitals.EcgRate.Value == 0 && evidence.Pleth.Bpm == 0 && evidence.Arterial.Bpm == 0)
        {
            _vitals.FusedRate.Set(0, nowMs);
        }
        else if (fusion.IsMovement || fusion.Average.Bpm == 0)
        {
            _vitals.FusedRate.Withdraw(fusion.IsMovement ? ReadingStatus.Movement
                : _vitals.EcgRate.IsValid ? ReadingStatus.Searching : _vitals.EcgRate.Status);
        }
        else
        {
            _vitals.FusedRate.Set(fusion.Average.Bpm, nowMs);
        }
    }

    private void Select()
    {
        EcgWatch ecg = evidence.Ecg;
        MonitorSettings settings = state.Settings;
        SourceSelector selector = _selector;
        selector.Ecg.Update(_vitals.EcgRate.IsValid ? _vitals.EcgRate.Value : 0);
        selector.Pleth.Update(evidence.Pleth.Bpm);
        selector.Arterial.Update(evidence.Arterial.Bpm);
        selector.EcgIsNoisy = !_vitals.EcgRate.IsValid || ecg.NoisyMs >= ecg.AveragedFromMs;
        selector.EcgIsClean = ecg.UncleanMs < ecg.AveragedFromMs || state.Alarms.IsActive(AlarmId.VentricularTachycardia);
        selector.IsPacedAdult = settings.Paced.Value != 0 && settings.Category.Value == (int)PatientCategory.Adult;
        selector.LowLimitBpm = settings.HeartRateLow.Value;
        selector.HighLimitBpm = settings.HeartRateHigh.Value;
        selector.Select();
    }
}
