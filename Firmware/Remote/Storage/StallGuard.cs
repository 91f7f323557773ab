using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Remote.Storage;

/// <summary>
/// Picks the moment for a flash write, which blinds the ECG for about a third of a second. Straight after a clear, normal beat,
/// the gap cannot swallow the next beat of a slow heart and so fake an asystole, nor fall inside an arrest that is still
/// being timed. With no such beat it waits until any arrest must have raised its alarm, which then holds the write.
/// After that any beat will do, or as long a wait again with none.
/// </summary>
internal sealed class StallGuard(MonitorState state)
{
    // The longest that a critical alarm may take to sound.
    private const int TimeToAlarmMs = 10_000;

    // Fibrillation waves can pass for normal beats, but not for beats of this quality.
    private const int ClearQuality = 80;

    private long _beatCount;
    private long _beatSeenMs;
    private long _clearBeatSeenMs;

    /// <summary>Call on every turn, so that it can tell a new beat.</summary>
    public bool AllowsStall(long nowMs)
    {
        BeatLog beats = state.Ecg.Beats;
        bool isMoment = nowMs - _beatSeenMs > TimeToAlarmMs;
        if (beats.Count != _beatCount)
        {
            _beatCount = beats.Count;
            _beatSeenMs = nowMs;
            Beat beat = beats.At(_beatCount - 1);
            bool isClear = !beat.IsVentricular && beat.Quality >= ClearQuality;
            _clearBeatSeenMs = isClear ? nowMs : _clearBeatSeenMs;
            isMoment = isClear || nowMs - _clearBeatSeenMs > TimeToAlarmMs;
        }

        return isMoment && (state.Ecg.IsFibrillating || !state.Ecg.MayBeFibrillating)
            && (state.Alarms.ActiveMask & state.Alarms.LatchedMask & AlarmCatalog.CriticalMask) == 0;
    }
}
