using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Rate;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Four seconds without a QRS, or a pulse that collapses under a pacemaker that keeps the ECG ticking.</summary>
internal sealed class AsystoleAlarm(MonitorState state, HeartEvidence evidence) : CardiacAlarm(state, evidence, AlarmId.Asystole)
{
    private const int BeatsToEnd = 3;
    private const int GoneMs = 2500;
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
        if (IsStill(ecg) && !MayHaveMissedSlowBeat(ecg) && !State.Ecg.MayBeFibrillating && !AwaitsFirstPulses(ecg))
        {
            Propose(Evidence.Pleth.IsLive || Evidence.Arterial.IsLive ? Reason.NoQrsNoPulse : Reason.NoQrs, 0);
        }
        else if (Evidence.PulseVanishedMs >= CollapseMs && IsPacingAStillHeart(ecg))
        {
            Raise(IsKnownPaced(ecg) ? Reason.PacedWithoutPulse : Reason.PressureCollapsed, 0);
        }
        else if (!IsRaised || ecg.BeatsSincePause >= BeatsToEnd || ecg.DarkMs > EndAfterDarkMs)
        {
            End();
        }
    }

    // A lead that fails does not change the pulse. So one that takes up another rhythm just as a clear ECG stops is a tremor,
    // or compressions. Once it has passed that test it may drift, or stumble for a beat, but not both.
    protected override bool IsRefutedBy(PulseWitness witness)
    {
        // Fibrillating atria give a low PRI, so an unbroken run of convincing pulses will do instead.
        bool isRegular = witness.PulsingMs > 0 && (witness.Run >= IrregularRun ||
            witness.Detector.PriPermille > PulseRegularity.ThresholdPermille((PatientCategory)State.Settings.Category.Value));
        EcgWatch ecg = Evidence.Ecg;
        if (witness.PulsingMs == 0 || IntMath.Min(ecg.LikelyRun - 1, ecg.Average.Count) < RhythmMatch.LeastIntervals)
        {
            return isRegular;
        }

        bool keepsRhythm = RhythmMatch.Continues(ecg.Average, ecg.LastBeatMs, witness.Detector.Pulses);
        return IsWithheld ? isRegular || keepsRhythm : isRegular && keepsRhythm;
    }

    // Under 30 a minute, one beat lost in a gap in the samples would look like asystole. So wait for two intervals and a quarter.
    private static bool MayHaveMissedSlowBeat(EcgWatch ecg) =>
        ecg.SilenceHasGap && ecg.SilentMs < IntMath.Min(ecg.LastIntervalMs, EcgWatch.AsystoleMs) * 9 / 4;

    // A pacemaker that nobody has mentioned still gives itself away: a heart with no pressure does not keep time to a sixteenth.
    private static bool TicksLikeAClock(EcgWatch ecg) =>
        ecg.LikelyRun > PacedBeats && ecg.Average.Count >= PacedBeats &&
        IntMath.Abs(ecg.Average.SpanOfLastMs(PacedBeats) - (PacedBeats * ecg.LastIntervalMs)) <= ecg.LastIntervalMs >> 4;

    private bool IsStill(EcgWatch ecg)
    {
        if (ecg.SilentMs >= EcgWatch.StillMs || (ecg.HasEndedPause && !IsWithheld))
        {
            return true;
        }

        if ((ecg.DoubtfulMs < EcgWatch.StillMs && ecg.DwarfedMs < EcgWatch.StillMs) || State.Ecg.IsVentricularTachycardia)
        {
            return false;
        }

        // A blip that is both small and doubtful is no beat. Once the pulse has gone, either fault is enough.
        bool hasVanished = Evidence.PulseVanishedMs >= GoneMs && IsVerifying;
        int blipsMs = hasVanished ? ecg.DoubtfulMs : IntMath.Min(ecg.DoubtfulMs, ecg.DwarfedMs);
        int waitMs = ecg.HasOscillated ? FibrillationWaitMs : EcgWatch.StillMs;
        return blipsMs >= (ecg.DoubtfulRun > FewBlips ? FibrillationWaitMs : waitMs) || (hasVanished && ecg.DwarfedMs >= waitMs);
    }

    private bool AwaitsFirstPulses(EcgWatch ecg) =>
        ecg.Average.Count == 0 && ecg.SilentMs < FirstPulsesWaitMs && IsVerifying && !IsRaised &&
        (Evidence.Pleth.IsEmerging || Evidence.Arterial.IsEmerging);

    // A pleth can vanish for duller reasons than a pressure can, so it must be gone for longer, and the pacing be known.
    private bool IsPacingAStillHeart(EcgWatch ecg) =>
        ecg.IsLive && IsVerifying && !State.Ecg.MayBeFibrillating && !State.Ecg.IsVentricularTachycardia &&
        (IsRaised || (ecg.SilentMs < SlowestPacingMs && ecg.LastIntervalMs > FastestPacingMs)) &&
        (Evidence.Arterial.VanishedMs >= CollapseMs
            ? IsRaised || IsKnownPaced(ecg) || TicksLikeAClock(ecg)
            : Evidence.PulseVanishedMs >= EcgWatch.AsystoleMs && IsKnownPaced(ecg));

    private bool IsKnownPaced(EcgWatch ecg) => State.Settings.Paced.Value != 0 || ecg.PacedRun >= PacedBeats;
}
