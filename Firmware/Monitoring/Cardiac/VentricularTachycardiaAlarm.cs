using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>
/// Five ventricular beats at over 100 a minute. Many patients keep a pulse in it, but not the pulse that they had before.
/// So a pulse refutes it only by going on undisturbed, and the surer the ECG is, the more is asked of the pulse.
/// </summary>
internal sealed class VentricularTachycardiaAlarm(MonitorState state, HeartEvidence evidence)
    : CardiacAlarm(state, evidence, AlarmId.VentricularTachycardia, FibrillationMask)
{
    // Bands of the ECG's own confidence.
    private const int ArtefactBelow = 30;
    private const int DoubtfulBelow = 50;
    private const int SureFrom = 70;

    private const int ArtefactWaitMs = 8000;
    private const int Intervals = 4;
    private const int SlowestRunBpm = 100;

    // The pulse must have been undisturbed since before the run, or through the latest part of a long one.
    private const int LeadInMs = 1500;
    private const int LookBackMs = 6000;
    private const int UnbrokenRun = 8;

    public void Judge()
    {
        if (!State.Ecg.IsVentricularTachycardia || !Evidence.Ecg.IsLive)
        {
            End();
        }
        else if (!IsRaised && !IsCovered && !TryWithhold())
        {
            bool mayWait = IsVerifying && LastedMs() < ArtefactWaitMs && Evidence.PulseVanishedMs == 0;
            if (mayWait && State.Ecg.VentricularConfidence < ArtefactBelow)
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
        bool keepsPace = witness.Bpm + (witness.Bpm / 10) > RunBpm();
        if (witness.UndisturbedMs > IntMath.Min(LastedMs() + LeadInMs, LookBackMs))
        {
            return !keepsPace || confidence < SureFrom;
        }

        bool nextPulseIsLate = witness.SilentMs * witness.Average.Bpm >= 60_000 * 3 / 2;
        return confidence < DoubtfulBelow && !keepsPace && witness.Run >= UnbrokenRun && !nextPulseIsLate && !HasQuickened(witness);
    }

    // A short run hardly moves the averaged rate, but a pulse that has just quickened by a fifth bears it out.
    private static bool HasQuickened(PulseWitness witness) => witness.Average.DeciBpmOfLast(Intervals) / 10 * 5 > witness.Bpm * 6;

    private int LastedMs() => IntMath.ElapsedMs(State.Ecg.VentricularSinceMs, State.Ecg.AnalysedToMs);

    // A run lasts through a few missed beats, which make it look slower than any run can be.
    private int RunBpm() => IntMath.Max(Evidence.Ecg.Average.DeciBpmOfLast(Intervals) / 10, SlowestRunBpm);
}
