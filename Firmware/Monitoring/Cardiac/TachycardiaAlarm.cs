using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>
/// Seventeen beats over <c>tachy_limit</c>. A slower pulse refutes it only if the ECG is noisy,
/// since a fast heart may eject on every other beat alone.
/// </summary>
internal sealed class TachycardiaAlarm(MonitorState state, HeartEvidence evidence)
    : CardiacAlarm(state, evidence, AlarmId.ExtremeTachycardia, FibrillationMask)
{
    private const int Intervals = 16;
    private const int StoppedMs = 1500;
    private const int HysteresisBpm = 3;

    public void Judge()
    {
        EcgWatch ecg = Evidence.Ecg;
        int limitDeciBpm = 10 * (State.Settings.TachyLimit.Value - (IsRaised ? HysteresisBpm : 0));
        int deciBpm = ecg.Average.DeciBpmOfLast(Intervals);
        if (deciBpm > limitDeciBpm && ecg.SilentMs < StoppedMs)
        {
            Propose(Reason.FastBeats, deciBpm / 10);
        }
        else if (!ecg.IsReadable && Evidence.BestWitness is { Run: > Intervals } pulse &&
            pulse.Average.DeciBpmOfLast(Intervals) > limitDeciBpm && IsVerifying)
        {
            Raise(Reason.FastPulse, pulse.Bpm);
        }
        else
        {
            End();
        }
    }

    protected override bool IsRefutedBy(PulseWitness witness)
    {
        EcgWatch ecg = Evidence.Ecg;
        int spanMs = ecg.Average.SpanOfLastMs(Intervals);
        bool isSteady = witness.UndisturbedMs > spanMs || (!ecg.IsReadable && witness.Run > Intervals / 2 && witness.Bpm > 0);
        return isSteady && ecg.UncleanMs >= ecg.LastBeatMs - spanMs && witness.Bpm < State.Settings.TachyLimit.Value - HysteresisBpm;
    }
}
