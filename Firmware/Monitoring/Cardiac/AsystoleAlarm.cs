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
    private const int PacedBeats = 3;
    private const int SlowestPacingMs = 1500;
    private const int FastestPacingMs = 400;

    // More blips than this may be the start of fibrillation, which is treated otherwise and needs this long to be recognised.
    private const int FewBlips = 4;
    private const int FibrillationWaitMs = 8000;

    // A pulse takes five beats to prove itself, so at power-on one that has begun well is given this long.
    private const int FirstPulsesWaitMs = 9000;

    // Longer than the ECG takes to come back after a shock. The alarm stays latched, and "no ECG" takes over.
    private const int EndAfterDarkMs = 6000;

    public void Judge()
    {
        EcgWatch ecg = Evidence.Ecg;
        bool hasCollapsed = Evidence.PulseVanishedMs >= CollapseMs && !State.Ecg.IsVentricularTachycardia;
        bool isStill = ecg.SilentMs >= EcgWatch.AsystoleMs || ecg.EndedPauseMs > 0 || (hasCollapsed && ShowsOnlyBlips(ecg));
        if (isStill && !MayHaveMissedSlowBeat(ecg) && !State.Ecg.MayBeFibrillating && !AwaitsFirstPulses(ecg))
        {
            Propose(Evidence.Pleth.IsLive || Evidence.Arterial.IsLive ? Reason.NoQrsNoPulse : Reason.NoQrs, 0);
        }
        else if (hasCollapsed && ecg.IsLive && IsVerifying && !State.Ecg.MayBeFibrillating && IsPacingAStillHeart(ecg))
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

    // Once the pulse has gone, neither a blip that may be noise nor a wave that may be a P wave counts as a beat.
    private static bool ShowsOnlyBlips(EcgWatch ecg) =>
        ecg.DoubtfulMs >= (ecg.DoubtfulRun <= FewBlips && !ecg.HasOscillated ? EcgWatch.AsystoleMs : FibrillationWaitMs) ||
        ecg.DwarfedMs >= (ecg.HasOscillated ? FibrillationWaitMs : EcgWatch.AsystoleMs);

    // Under 30 a minute, one beat lost in a gap in the samples would look like asystole. So wait for two intervals and a quarter.
    private static bool MayHaveMissedSlowBeat(EcgWatch ecg) =>
        ecg.SilenceHasGap && ecg.SilentMs < IntMath.Min(ecg.LastIntervalMs, EcgWatch.AsystoleMs) * 9 / 4;

    // A pacemaker that nobody has mentioned still gives itself away: a heart with no pressure does not keep time to a sixteenth.
    private static bool TicksLikeAClock(EcgWatch ecg) =>
        ecg.LikelyRun > PacedBeats && ecg.Average.Count >= PacedBeats &&
        IntMath.Abs(ecg.Average.SpanOfLastMs(PacedBeats) - (PacedBeats * ecg.LastIntervalMs)) <= ecg.LastIntervalMs >> 4;

    private bool AwaitsFirstPulses(EcgWatch ecg) =>
        ecg.Average.Count == 0 && ecg.SilentMs < FirstPulsesWaitMs && IsVerifying && !IsRaised &&
        (Evidence.Pleth.IsEmerging || Evidence.Arterial.IsEmerging);

    // A pleth can vanish for duller reasons than a pressure can, so it must be gone for longer, and the pacing be known.
    private bool IsPacingAStillHeart(EcgWatch ecg) =>
        (IsRaised || (ecg.SilentMs < SlowestPacingMs && ecg.LastIntervalMs > FastestPacingMs)) &&
        (Evidence.Arterial.VanishedMs >= CollapseMs
            ? IsRaised || IsKnownPaced(ecg) || TicksLikeAClock(ecg)
            : Evidence.PulseVanishedMs >= EcgWatch.AsystoleMs && IsKnownPaced(ecg));

    private bool IsKnownPaced(EcgWatch ecg) => State.Settings.Paced.Value != 0 || ecg.PacedRun >= PacedBeats;
}
