using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>
/// Five ventricular beats at over 100 a minute. Many patients keep a pulse in it, but not the pulse that they had before.
/// So a pulse refutes it only by going on undisturbed, and the surer the ECG is, the more is asked of the pulse.
/// </summary>
internal sealed class VentricularTachycardiaAlarm(MonitorState state, HeartEvidence evidence)
    : CardiacAlarm(state, evidence, AlarmId.VentricularTachycardia)
{
    // Bands of the ECG's own confidence.
    private const int ArtefactBelow = 30;
    private const int DoubtfulBelow = 50;
    private const int SureFrom = 70;

    private const int ArtefactWaitMs = 8000;
    private const int Intervals = 4;

    // The pulse must have been undisturbed since before the run, or through the latest part of a long one.
    private const int LeadInMs = 1500;
    private const int LookBackMs = 6000;
    private const int UnbrokenRun = 8;

    public override void Judge()
    {
        if (!State.Ecg.IsVentricularTachycardia || !Evidence.Ecg.IsLive)
        {
            End();
        }
        else if (!IsRaised && !TryWithhold())
        {
            if (State.Ecg.VentricularConfidence < ArtefactBelow && LastedMs() < ArtefactWaitMs && Evidence.PulseVanishedMs == 0)
            {
                Withhold(Reason.LooksLikeArtefact, 0);
            }
            else
            {
                Raise(Reason.VentricularRun, RunBpm());
            }
        }
    }

    protected override bool IsRefutedBy(PulseWitness witness)
    {
        int confidence = State.Ecg.VentricularConfidence;
        bool keepsPace = witness.Bpm * 11 > RunBpm() * 10;
        if (witness.UndisturbedMs > IntMath.Min(LastedMs() + LeadInMs, LookBackMs))
        {
            return !keepsPace || confidence < SureFrom;
        }

        return confidence < DoubtfulBelow && !keepsPace && witness.Run >= UnbrokenRun && witness.SilentMs * witness.Average.Bpm < 90_000;
    }

    private int LastedMs() => IntMath.ElapsedMs(State.Ecg.VentricularSinceMs, State.Ecg.AnalysedToMs);

    private int RunBpm() => Evidence.Ecg.Average.DeciBpmOfLast(Intervals) / 10;
}
