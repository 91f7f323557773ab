namespace NanoMonitor.Firmware.Core.Alarms;

/// <summary>
/// The state of every alarm. Measurements report conditions; the screen and the buzzer follow signals.
/// A critical alarm latches: its signal outlasts its condition until it is acknowledged.
/// Audio can be paused for 120 s, and a new critical alarm ends the pause. Each mask has bit n for alarm n.
/// </summary>
public sealed class AlarmManager(EventLog log)
{
    public const int AudioPauseMs = 120_000;

    /// <summary>The conditions that hold now.</summary>
    public long ActiveMask;

    /// <summary>Critical alarms that nobody has acknowledged, whether or not their condition still holds.</summary>
    public long LatchedMask;

    public long AudioPausedUntilMs;

    private long _suppressedMask;

    public bool IsActive(AlarmId id) => ((ActiveMask >> (int)id) & 1) != 0;

    /// <summary>Reports whether a condition holds. Only a change is logged, so it may be called as often as is convenient.</summary>
    public void Set(AlarmId id, bool active, Reason reason = Reason.None, int value = 0)
    {
        long bit = 1L << (int)id;
        _suppressedMask &= ~bit;
        if (active == ((ActiveMask & bit) != 0))
        {
            return;
        }

        ActiveMask ^= bit;
        log.Add(active ? EventKind.Raised : EventKind.Cleared, (int)id, active ? reason : Reason.None, value);
        if (active && AlarmCatalog.IsCritical(id))
        {
            LatchedMask |= bit;
            AudioPausedUntilMs = 0;
        }
    }

    /// <summary>Records that a condition was seen and withheld: once, until the next <see cref="Set"/> of that alarm.</summary>
    public void Suppress(AlarmId id, Reason reason, int value)
    {
        long bit = 1L << (int)id;
        if ((_suppressedMask & bit) == 0)
        {
            _suppressedMask |= bit;
            log.Add(EventKind.Suppressed, (int)id, reason, value);
        }
    }

    public void PauseAudio()
    {
        AudioPausedUntilMs = log.NowMs + AudioPauseMs;
        log.Add(EventKind.AudioPaused, 0, Reason.None, 0);
    }

    /// <summary>Releases the latched alarms. One whose condition still holds goes on sounding.</summary>
    public void Acknowledge()
    {
        LatchedMask = 0;
        log.Add(EventKind.Acknowledged, 0, Reason.None, 0);
    }
}
