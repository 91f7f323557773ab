using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Pulses;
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

    // The last beat's own pulse has come this long after it. Those that follow are compared with the beats before.
    private const int PulseLagMs = 500;
    private const int LeastComparedBeats = 4;
    private const int MostComparedBeats = 8;
    private const int QuickenedPercent = 80;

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

    // Fibrillating atria give a low PRI, so an unbroken run of convincing pulses will do instead.
    protected override bool IsRefutedBy(PulseWitness witness) =>
        witness.PulsingMs > 0 && (IsWithheld || !HasQuickened(witness.Detector.Pulses, Evidence.Ecg)) && (witness.Run >= IrregularRun ||
            witness.Detector.PriPermille > PulseRegularity.ThresholdPermille((PatientCategory)State.Settings.Category.Value));

    // A lead that fails does not change the pulse. So one that outruns every recent beat just as a clear ECG stops is a tremor,
    // or compressions. It is judged by its mean, which an ectopic beat and the pause after it leave as it was.
    private static bool HasQuickened(PulseLog pulses, EcgWatch ecg)
    {
        int beats = IntMath.Min(IntMath.Min(ecg.LikelyRun - 1, ecg.Average.Count), MostComparedBeats);
        int count = 0;
        while (count < PulseLog.Capacity && pulses.At(pulses.Count - 1 - count).OnsetMs > ecg.LastBeatMs + PulseLagMs)
        {
            count++;
        }

        if (beats < LeastComparedBeats || count < LeastComparedBeats)
        {
            return false;
        }

        int spanMs = IntMath.ElapsedMs(pulses.At(pulses.Count - count).OnsetMs, pulses.At(pulses.Count - 1).OnsetMs);
        return spanMs * 100 < (count - 1) * ecg.Average.ShortestOfLastMs(beats) * QuickenedPercent;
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

        if (Evidence.PulseVanishedMs < GoneMs || !IsVerifying || State.Ecg.IsVentricularTachycardia)
        {
            return false;
        }

        // Once the pulse has gone, neither a blip that may be noise nor a wave that may be a P wave counts as a beat.
        int waitMs = ecg.HasOscillated ? FibrillationWaitMs : EcgWatch.StillMs;
        return ecg.DoubtfulMs >= (ecg.DoubtfulRun > FewBlips ? FibrillationWaitMs : waitMs) || ecg.DwarfedMs >= waitMs;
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
