using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Ventricular fibrillation or flutter. A fibrillating heart ejects nothing, so a steady pulse refutes it.</summary>
internal sealed class FibrillationAlarm(MonitorState state, HeartEvidence evidence)
    : CardiacAlarm(state, evidence, AlarmId.VentricularFibrillation)
{
    private const int LookBackMs = 4000;
    private const int LongestPulseGapMs = 1800;

    public override void Judge(long nowMs)
    {
        if (State.Ecg.IsFibrillating)
        {
            Propose(Reason.FibrillationWaves, 0);
        }
        else
        {
            End();
        }
    }

    protected override bool IsRefutedBy(PulseWitness witness)
    {
        Testimony testimony = Evidence.Testimony;
        witness.Testify(State.Ecg.AnalysedToMs - LookBackMs, testimony);
        return testimony.Pulses >= 3 && testimony.Doubtful <= 1 && testimony.LongestGapMs < LongestPulseGapMs;
    }
}
