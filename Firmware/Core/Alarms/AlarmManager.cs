namespace NanoMonitor.Firmware.Core.Alarms;

/// <summary>
/// The state of every alarm. Measurements report conditions; the screen and the buzzer follow signals.
/// A critical alarm latches: its signal outlasts its condition until it is acknowledged.
/// Audio can be paused for 120 s, and a new alarm of high priority ends the pause. Each mask has bit n for alarm n.
/// </summary>
public sealed class AlarmManager(EventLog log)
{
    public const int AudioPauseMs = 120_000;

    /// <summary>The conditions that hold now.</summary>
    public long ActiveMask;

    /// <summary>Critical alarms that nobody has acknowledged, whether or not their condition still holds.</summary>
    public long LatchedMask;

    /// <summary>Conditions that have held ever since someone acknowledged them.</summary>
    public long AcknowledgedMask;

    public long AudioPausedUntilMs;

    /// <summary>Goes up with every change of the fields above, so that the screen and the buzzer need watch nothing else.</summary>
    public int Revision;

    private readonly long _highMask = AlarmCatalog.MaskOf(AlarmPriority.High);
    private readonly long _mediumMask = AlarmCatalog.MaskOf(AlarmPriority.Medium);
    private readonly long _lowMask = AlarmCatalog.MaskOf(AlarmPriority.Low);
    private long _suppressedMask;

    /// <summary>The alarms that are shown.</summary>
    public long SignalMask => ActiveMask | LatchedMask;

    /// <summary>The alarms that sound unless audio is paused. Only one of low priority is silenced by acknowledging it.</summary>
    public long AudibleMask => SignalMask & (_highMask | _mediumMask | (_lowMask & ~AcknowledgedMask));

    public bool IsAudioPaused => log.NowMs < AudioPausedUntilMs;

    public bool IsActive(AlarmId id) => ((ActiveMask >> (int)id) & 1) != 0;

    public bool IsAcknowledged(AlarmId id) => ((AcknowledgedMask >> (int)id) & 1) != 0;

    /// <summary>All the alarms of a priority.</summary>
    public long MaskOf(AlarmPriority priority) => priority switch
    {
        AlarmPriority.High => _highMask,
        AlarmPriority.Medium => _mediumMask,
        AlarmPriority.Low => _lowMask,
        _ => ~(_highMask | _mediumMask | _lowMask),
    };

    /// <summary>The highest priority among some alarms.</summary>
    public AlarmPriority HighestOf(long mask) =>
        mask == 0 ? AlarmPriority.None
        : (mask & _highMask) != 0 ? AlarmPriority.High
        : (mask & _mediumMask) != 0 ? AlarmPriority.Medium
        : (mask & _lowMask) != 0 ? AlarmPriority.Low
        : AlarmPriority.Advisory;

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
        AcknowledgedMask &= ~bit;
        Revision++;
        log.Add(active ? EventKind.Raised : EventKind.Cleared, (int)id, active ? reason : Reason.None, value);
        if (active && (bit & _highMask) != 0)
        {
            LatchedMask |= AlarmCatalog.IsCritical(id) ? bit : 0;
            ResumeAudio();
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
        Revision++;
        log.Add(EventKind.AudioPaused, 0, Reason.None, 0);
    }

    /// <summary>Releases the latched alarms. One whose condition still holds goes on sounding, unless its priority is low.</summary>
    public void Acknowledge()
    {
        LatchedMask = 0;
        AcknowledgedMask = ActiveMask;
        Revision++;
        log.Add(EventKind.Acknowledged, 0, Reason.None, 0);
    }

    /// <summary>
    /// The Alarm button. It acknowledges whatever is new, and pauses the audio if something would still sound.
    /// With nothing new it starts or ends a pause. It never lengthens one.
    /// </summary>
    public void PressAlarmButton()
    {
        if ((SignalMask & ~AcknowledgedMask) != 0)
        {
            Acknowledge();
            if ((AudibleMask & ~AlarmCatalog.EndedByAcknowledgingMask) != 0 && !IsAudioPaused)
            {
                PauseAudio();
            }
        }
        else if (IsAudioPaused)
        {
            ResumeAudio();
        }
        else
        {
            PauseAudio();
        }
    }

    private void ResumeAudio()
    {
        if (IsAudioPaused)
        {
            log.Add(EventKind.AudioResumed, 0, Reason.None, 0);
        }

        AudioPausedUntilMs = 0;
        Revision++;
    }
}
