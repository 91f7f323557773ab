using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Seventeen beats over <c>tachy_limit</c>. A slower pulse refutes it only if the ECG is noisy: a fast heart may eject every other beat.</summary>
internal sealed class TachycardiaAlarm(MonitorState state, HeartEvidence evidence) : CardiacAlarm(state, evidence, AlarmId.ExtremeTachycardia)
{
    private const int Intervals = 16;
    private const int HysteresisBpm = 3;

    public override void Judge(long nowMs)
    {
        EcgWatch ecg = Evidence.Ecg;
        int limitDeciBpm = 10 * (State.Settings.TachyLimit.Value - (IsRaised ? HysteresisBpm : 0));
        int deciBpm = ecg.Average.DeciBpmOfLast(Intervals);
        if (deciBpm > limitDeciBpm && ecg.SilentMs < EcgWatch.AsystoleMs)
        {
            Propose(Reason.FastBeats, deciBpm / 10);
        }
        else
        {
            End();
        }
    }

    protected override bool IsRefutedBy(PulseWitness witness)
    {
        Testimony testimony = Evidence.Testimony;
        long fromMs = Evidence.Ecg.LastBeatMs - Evidence.Ecg.Average.SpanOfLastMs(Intervals);
        witness.Testify(fromMs, testimony);
        return Evidence.Ecg.NoisyMs >= fromMs && testimony.Doubtful == 0 && testimony.IsEvenlySpaced &&
            testimony.Bpm < State.Settings.TachyLimit.Value - HysteresisBpm;
    }
}
