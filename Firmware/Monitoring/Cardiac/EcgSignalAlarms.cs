using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>The technical alarms that say the heart is not being watched, so that a blind monitor is never a silent one.</summary>
internal sealed class EcgSignalAlarms(MonitorState state, HeartEvidence evidence)
{
    private const int LeadsOffAfterMs = 1000;
    private const int NoHeartSignalAfterMs = 4000;
    private const int AllNoiseAfterMs = 12_000;
    private const int UnwatchedAfterMs = 20_000;
    private const int RhythmBeats = 2;

    // A signal that is readable for a moment now and then is still not being watched.
    private const int ReadableAfterMs = 3000;

    // A monitor with no ECG from power-on waits this long for the leads before it says so aloud.
    private const int ConnectWithinMs = 3000;

    private long _attachedMs;
    private long _bothAttachedMs;
    private long _troubleStartMs;
    private long _troubleMs = long.MinValue / 2;
    private long _allNoiseFromMs;
    private bool _hadPulse;

    public void Judge(long nowMs, bool alarmIsWithheld)
    {
        JudgeLeads(nowMs);
        JudgeReadability(nowMs, alarmIsWithheld);
        JudgeSignsOfLife(nowMs);
    }

    private void JudgeLeads(long nowMs)
    {
        EcgWatch ecg = evidence.Ecg;
        SensorState first = state.Signals.Ecg1.State;
        SensorState second = state.Signals.Ecg2.State;
        bool noneOn = !ecg.IsLive && (first is SensorState.Absent or SensorState.Detached);
        bool oneOff = ecg.IsLive && (first == SensorState.Detached || second == SensorState.Detached);
        _attachedMs = noneOn && _attachedMs != 0 ? _attachedMs : nowMs;
        _bothAttachedMs = oneOff ? _bothAttachedMs : nowMs;

        AlarmManager alarms = state.Alarms;
        alarms.Set(AlarmId.LeadsOff, nowMs - _attachedMs >= (first == SensorState.Absent ? ConnectWithinMs : LeadsOffAfterMs));
        alarms.Set(AlarmId.OneLeadOff, nowMs - _bothAttachedMs >= LeadsOffAfterMs);
    }

    // An arrest can hide behind leads that are off, or behind noise that passes for beats. Then only the pulse can tell.
    private void JudgeSignsOfLife(long nowMs)
    {
        bool hasPulse = evidence.BestWitness != null;
        _hadPulse |= hasPulse;
        EcgWatch ecg = evidence.Ecg;
        bool isAllNoise = !hasPulse && ecg.IsLive && ecg.LikelyRun < RhythmBeats && (evidence.Pleth.IsLive || evidence.Arterial.IsLive) &&
            (state.Alarms.ActiveMask & AlarmCatalog.ArrestMask) == 0;
        _allNoiseFromMs = isAllNoise && _allNoiseFromMs != 0 ? _allNoiseFromMs : nowMs;
        bool isDark = ecg.DarkMs >= NoHeartSignalAfterMs && _hadPulse && !hasPulse;
        state.Alarms.Set(AlarmId.NoHeartSignal, isDark || nowMs - _allNoiseFromMs >= AllNoiseAfterMs);
    }

    private void JudgeReadability(long nowMs, bool alarmIsWithheld)
    {
        EcgWatch ecg = evidence.Ecg;
        bool isNoisy = ecg.IsLive && state.Ecg.Quality < EcgWatch.NoisyQuality && ecg.SilentMs < EcgWatch.AsystoleMs &&
            ecg.Average.Bpm > 0 && !state.Ecg.IsFibrillating && !state.Ecg.IsVentricularTachycardia;
        if (alarmIsWithheld || isNoisy)
        {
            _troubleStartMs = nowMs - _troubleMs > ReadableAfterMs ? nowMs : _troubleStartMs;
            _troubleMs = nowMs;
        }

        bool inTrouble = ecg.IsLive && nowMs - _troubleMs <= ReadableAfterMs;
        bool isUnwatched = inTrouble && _troubleMs - _troubleStartMs >= UnwatchedAfterMs;
        AlarmManager alarms = state.Alarms;
        bool isShown = alarmIsWithheld || _troubleMs - _troubleStartMs >= ReadableAfterMs || alarms.IsActive(AlarmId.CheckEcg);
        Reason reason = alarmIsWithheld ? Reason.PulseContradictsEcg : Reason.NoisyEcg;
        alarms.Set(AlarmId.CheckEcg, inTrouble && isShown, reason);
        alarms.Set(AlarmId.EcgUnwatched, isUnwatched, reason);
    }
}
