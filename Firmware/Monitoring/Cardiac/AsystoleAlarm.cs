using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Four seconds without a QRS, or a pulse that collapses under a pacemaker that keeps the ECG ticking.</summary>
internal sealed class AsystoleAlarm(MonitorState state, HeartEvidence evidence) : CardiacAlarm(state, evidence, AlarmId.Asystole)
{
    private const int BeatsToEnd = 3;
    private const int RegularPriPermille = 500;
    private const int LongestPulseGapMs = 2500;

    // Longer than the ECG takes to come back after a shock. The alarm stays latched, and "no ECG" takes over.
    private const int EndAfterDarkMs = 6000;

    public override void Judge(long nowMs)
    {
        EcgWatch ecg = Evidence.Ecg;
        if (ecg.SilentMs >= EcgWatch.AsystoleMs && !MayHaveMissedSlowBeat(ecg) && !State.Ecg.IsFibrillating)
        {
            Propose(Evidence.Pleth.IsLive || Evidence.Arterial.IsLive ? Reason.NoQrsNoPulse : Reason.NoQrs, 0);
        }
        else if (IsPacedWithoutPulse(ecg))
        {
            Raise(Reason.PacedWithoutPulse, 0);
        }
        else if (!IsRaised || ecg.BeatsSincePause >= BeatsToEnd || ecg.DarkMs > EndAfterDarkMs)
        {
            End();
        }
    }

    protected override bool IsRefutedBy(PulseWitness witness)
    {
        Testimony testimony = Evidence.Testimony;
        witness.Testify(State.Ecg.AnalysedToMs - EcgWatch.AsystoleMs, testimony);
        return testimony.Pulses >= 2 && testimony.LongestGapMs < LongestPulseGapMs &&
            (witness.Detector.PriPermille > RegularPriPermille || testimony.Doubtful == 0);
    }

    // Under 30 a minute, one beat lost in a gap in the samples would look like asystole.
    private static bool MayHaveMissedSlowBeat(EcgWatch ecg) =>
        ecg.SilenceHasGap && ecg.SilentMs < IntMath.Min(ecg.LastIntervalMs, EcgWatch.AsystoleMs) * 9 / 4;

    private bool IsPacedWithoutPulse(EcgWatch ecg) =>
        Evidence.PulseVanishedMs >= EcgWatch.AsystoleMs && ecg.IsLive && !State.Ecg.IsFibrillating &&
        (State.Settings.Paced.Value != 0 || ecg.PacedRun >= BeatsToEnd) && State.Settings.Verify.Value != 0;
}
