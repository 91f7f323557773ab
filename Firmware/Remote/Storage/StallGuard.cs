using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Remote.Storage;

/// <summary>
/// Picks the moment for a flash write, which blinds the ECG for about a third of a second. Straight after a normal beat,
/// the gap cannot swallow the next beat of a slow heart and so fake an asystole, nor fall inside an arrest that is still
/// being timed. With no such beat it waits until any arrest must have raised its alarm, which then holds the write.
/// </summary>
internal sealed class StallGuard(MonitorState state)
{
    // The longest that a critical alarm may take to sound.
    private const int TimeToAlarmMs = 10_000;
    private const long CriticalMask = (2L << (int)AlarmId.ExtremeTachycardia) - 1;

    private long _beatCount;
    private long _normalBeatSeenMs;

    /// <summary>Call on every turn, so that it can tell a new beat.</summary>
    public bool AllowsStall(long nowMs)
    {
        BeatLog beats = state.Ecg.Beats;
        if (beats.Count != _beatCount)
        {
            _beatCount = beats.Count;
            _normalBeatSeenMs = beats.At(_beatCount - 1).IsVentricular ? _normalBeatSeenMs : nowMs;
        }

        return (_normalBeatSeenMs == nowMs || nowMs - _normalBeatSeenMs > TimeToAlarmMs)
            && (state.Alarms.ActiveMask & state.Alarms.LatchedMask & CriticalMask) == 0;
    }
}
