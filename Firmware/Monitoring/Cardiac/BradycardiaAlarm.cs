using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Five beats under <c>brady_limit</c>. A faster pulse refutes it: the ECG is missing beats.</summary>
internal sealed class BradycardiaAlarm(MonitorState state, HeartEvidence evidence) : CardiacAlarm(state, evidence, AlarmId.ExtremeBradycardia)
{
    private const int Intervals = 4;
    private const int HysteresisBpm = 3;

    public override void Judge(long nowMs)
    {
        EcgWatch ecg = Evidence.Ecg;
        int limitDeciBpm = 10 * (State.Settings.BradyLimit.Value + (IsRaised ? HysteresisBpm : 0));
        int deciBpm = ecg.Average.DeciBpmOfLast(Intervals);
        if (deciBpm > 0 && deciBpm < limitDeciBpm)
        {
            Propose(Reason.SlowBeats, deciBpm / 10);
        }
        else
        {
            End();
        }
    }

    protected override bool IsRefutedBy(PulseWitness witness)
    {
        Testimony testimony = Evidence.Testimony;
        witness.Testify(Evidence.Ecg.LastBeatMs - Evidence.Ecg.Average.SpanOfLastMs(Intervals), testimony);
        return testimony.Pulses > Intervals + 1 && testimony.Bpm > State.Settings.BradyLimit.Value + HysteresisBpm;
    }
}
