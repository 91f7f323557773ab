using NanoMonitor.Dsp.Rate;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Five beats under <c>brady_limit</c>. A faster pulse refutes it: the ECG is missing beats.</summary>
internal sealed class BradycardiaAlarm(MonitorState state, HeartEvidence evidence)
    : CardiacAlarm(state, evidence, AlarmId.ExtremeBradycardia, StandstillMask)
{
    private const int Intervals = 4;
    private const int HysteresisBpm = 3;

    public void Judge()
    {
        EcgWatch ecg = Evidence.Ecg;
        int limitDeciBpm = 10 * (State.Settings.BradyLimit.Value + (IsRaised ? HysteresisBpm : 0));
        int deciBpm = ecg.Average.DeciBpmOfLast(Intervals);
        if (deciBpm > 0 && deciBpm < limitDeciBpm && (IsRaised || !IsOnePause(ecg.Average, limitDeciBpm)))
        {
            Propose(Reason.SlowBeats, deciBpm / 10);
        }
        else if (SlowPulseDeciBpm(limitDeciBpm) is > 0 and int pulseDeciBpm)
        {
            Raise(Reason.SlowPulse, pulseDeciBpm / 10);
        }
        else
        {
            End();
        }
    }

    // The pulse lags the ECG, so its mean may still hold the rate from before. Its latest interval must be fast too.
    protected override bool IsRefutedBy(PulseWitness witness)
    {
        int limitDeciBpm = 10 * (State.Settings.BradyLimit.Value + HysteresisBpm);
        return witness.Bpm > 0 && witness.PulsingMs > 0 && witness.Average.DeciBpmOfLast(Intervals) > limitDeciBpm &&
            witness.Average.DeciBpmOfLast(1) > limitDeciBpm;
    }

    // One long pause drags the mean of four under the limit, yet is no slow rhythm.
    private static bool IsOnePause(RateAverage beats, int limitDeciBpm)
    {
        int limitMs = 600_000 / limitDeciBpm;
        int slowIntervals = 0;
        for (int i = 1; i <= Intervals; i++)
        {
            slowIntervals += beats.SpanOfLastMs(i) - beats.SpanOfLastMs(i - 1) > limitMs ? 1 : 0;
        }

        return slowIntervals < 2;
    }

    // The pulse proposes it too, where the ECG cannot be read or is coming round to the same view.
    private int SlowPulseDeciBpm(int limitDeciBpm)
    {
        PulseWitness? witness = Evidence.BestWitness;
        if (witness == null || witness.Run <= Intervals)
        {
            return 0;
        }

        int deciBpm = witness.Average.DeciBpmOfLast(Intervals);
        if (deciBpm >= limitDeciBpm || !IsVerifying || (!IsRaised && IsOnePause(witness.Average, limitDeciBpm)))
        {
            return 0;
        }

        // In bigeminy the pulse is half the heart rate, so a few clear beats outweigh it even if the ECG was noisy just before.
        EcgWatch ecg = Evidence.Ecg;
        bool ecgIsClear = ecg.IsReadable || (ecg.IsLive && ecg.LikelyRun > Intervals && ecg.BeatsSincePause > Intervals);
        return !ecgIsClear || ecg.Average.DeciBpmOfLast(2) < limitDeciBpm ? deciBpm : 0;
    }
}
