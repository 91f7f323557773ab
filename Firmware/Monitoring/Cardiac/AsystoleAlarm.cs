using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Four seconds without a QRS, or a pulse that collapses under a pacemaker that keeps the ECG ticking.</summary>
internal sealed class AsystoleAlarm(MonitorState state, HeartEvidence evidence) : CardiacAlarm(state, evidence, AlarmId.Asystole)
{
    private const int BeatsToEnd = 3;
    private const int CollapseMs = 3000;
    private const int IrregularRun = 3;

    // Longer than the ECG takes to come back after a shock. The alarm stays latched, and "no ECG" takes over.
    private const int EndAfterDarkMs = 6000;

    public override void Judge()
    {
        EcgWatch ecg = Evidence.Ecg;

        // Once the pulse has gone, a blip that may be noise does not count as a beat.
        int silentMs = Evidence.PulseVanishedMs >= CollapseMs && !State.Ecg.IsVentricularTachycardia ? ecg.DoubtfulMs : ecg.SilentMs;
        if (silentMs >= EcgWatch.AsystoleMs && !MayHaveMissedSlowBeat(ecg) && !State.Ecg.IsFibrillating)
        {
            Propose(Evidence.Pleth.IsLive || Evidence.Arterial.IsLive ? Reason.NoQrsNoPulse : Reason.NoQrs, 0);
        }
        else if (IsPacedWithoutPulse(ecg))
        {
            Raise(IsKnownPaced(ecg) ? Reason.PacedWithoutPulse : Reason.PressureCollapsed, 0);
        }
        else if (!IsRaised || ecg.BeatsSincePause >= BeatsToEnd || ecg.DarkMs > EndAfterDarkMs)
        {
            End();
        }
    }

    // Fibrillating atria give a low PRI, so an unbroken run of convincing pulses will do instead.
    protected override bool IsRefutedBy(PulseWitness witness) =>
        witness.PulsingMs > 0 && (witness.Run >= IrregularRun ||
            witness.Detector.PriPermille > PulseRegularity.ThresholdPermille((PatientCategory)State.Settings.Category.Value));

    // Under 30 a minute, one beat lost in a gap in the samples would look like asystole.
    private static bool MayHaveMissedSlowBeat(EcgWatch ecg) =>
        ecg.SilenceHasGap && ecg.SilentMs < IntMath.Min(ecg.LastIntervalMs, EcgWatch.AsystoleMs) * 9 / 4;

    private bool IsPacedWithoutPulse(EcgWatch ecg) =>
        Evidence.PulseVanishedMs >= CollapseMs && ecg.IsLive && !State.Ecg.IsFibrillating && !State.Ecg.IsVentricularTachycardia &&
        State.Settings.Verify.Value != 0 &&
        (Evidence.Arterial.VanishedMs >= CollapseMs ? IsKnownPaced(ecg) || TicksLikeAClock(ecg) || IsRaised
            : Evidence.PulseVanishedMs >= EcgWatch.AsystoleMs && IsKnownPaced(ecg));

    private bool IsKnownPaced(EcgWatch ecg) => State.Settings.Paced.Value != 0 || ecg.PacedRun >= BeatsToEnd;

    // A pacemaker that nobody has mentioned still gives itself away: a heart with no pressure does not keep such time.
    private static bool TicksLikeAClock(EcgWatch ecg) =>
        ecg.Average.Count >= 3 && ecg.LastIntervalMs < CollapseMs / 2 &&
        IntMath.Abs(ecg.Average.SpanOfLastMs(3) - (3 * ecg.LastIntervalMs)) <= ecg.LastIntervalMs >> 4;
}
