using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Ventricular fibrillation or flutter. A fibrillating heart ejects nothing, so a steady pulse refutes it.</summary>
internal sealed class FibrillationAlarm(MonitorState state, HeartEvidence evidence)
    : CardiacAlarm(state, evidence, AlarmId.VentricularFibrillation)
{
    private const int FibrillationMs = 3000;
    private const int LongestPulseGapMs = 1800;

    public void Judge()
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

    protected override bool IsRefutedBy(PulseWitness witness) =>
        witness.PulsingMs >= FibrillationMs && witness.Run >= 2 && witness.SilentMs < LongestPulseGapMs;
}
