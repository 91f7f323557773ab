using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>
/// Five ventricular beats at over 100 a minute. Many patients keep a pulse in it, so a pulse refutes it only by going on
/// undisturbed, at a rate that is not the tachycardia's.
/// </summary>
internal sealed class VentricularTachycardiaAlarm(MonitorState state, HeartEvidence evidence)
    : CardiacAlarm(state, evidence, AlarmId.VentricularTachycardia)
{
    private const int LeadInMs = 1500;
    private const int LookBackMs = 6000;

    public override void Judge()
    {
        if (State.Ecg.IsVentricularTachycardia)
        {
            Propose(Reason.VentricularRun, Evidence.Ecg.Average.DeciBpmOfLast(4) / 10);
        }
        else
        {
            End();
        }
    }

    protected override bool IsRefutedBy(PulseWitness witness)
    {
        int lastedMs = IntMath.ElapsedMs(State.Ecg.VentricularSinceMs, State.Ecg.AnalysedToMs);
        bool keepsPace = witness.Bpm * 110 > Evidence.Ecg.Average.DeciBpmOfLast(4) * 10;
        return witness.UndisturbedMs > IntMath.Min(lastedMs + LeadInMs, LookBackMs) && (!keepsPace || State.Ecg.VentricularConfidence < 70);
    }
}
