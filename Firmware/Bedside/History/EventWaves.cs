using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.History;

/// <summary>
/// The waveforms around the latest patient alarms and withheld alarms: nearly 9 s before each and 2.5 s after.
/// Lesser events make way first, so they can never push out the last three critical alarms.
/// </summary>
public sealed class EventWaves
{
    public const int Capacity = 4;
    public const int AfterMs = 2_500;

    /// <summary>What each slot was stored for; null while it is empty.</summary>
    public readonly AlarmEvent?[] Events = new AlarmEvent[Capacity];
    public readonly WaveRecord[] Waves = new WaveRecord[Capacity];

    /// <summary>Counts changes.</summary>
    public int Revision;

    // An event shares another's waveform if that shows at least this much around it.
    private const int LeastBeforeMs = 5_000;
    private const int LeastAfterMs = 1_000;

    private readonly EventLog _log;
    private readonly WaveRecord _live;
    private long _nextIndex;

    public EventWaves(EventLog log, WaveRecord live)
    {
        _log = log;
        _live = live;
        for (int slot = 0; slot < Capacity; slot++)
        {
            Waves[slot] = new WaveRecord();
        }
    }

    /// <summary>Stores the waveforms whose last part has now been recorded.</summary>
    public void Update()
    {
        EventLog log = _log;
        for (; _nextIndex < log.Count; _nextIndex++)
        {
            _nextIndex = _nextIndex < log.Oldest ? log.Oldest : _nextIndex;
            EventKind kind = log.KindAt(_nextIndex);
            if (kind == EventKind.Suppressed || (kind == EventKind.Raised && !AlarmCatalog.IsTechnical((AlarmId)log.SubjectAt(_nextIndex))))
            {
                if (_live.EndMs < log.TimeMsAt(_nextIndex) + AfterMs)
                {
                    return;
                }

                Store(new AlarmEvent(log, _nextIndex));
            }
        }
    }

    /// <summary>The slot whose waveform shows a moment, or -1.</summary>
    public int SlotShowing(long timeMs)
    {
        int slot = Capacity - 1;
        while (slot >= 0 && (Events[slot] == null || !Shows(Waves[slot], timeMs)))
        {
            slot--;
        }

        return slot;
    }

    /// <summary>The slot of the latest event before a time, or -1.</summary>
    public int SlotBefore(long timeMs)
    {
        int latest = -1;
        for (int slot = 0; slot < Capacity; slot++)
        {
            AlarmEvent? stored = Events[slot];
            if (stored != null && stored.TimeMs < timeMs && (latest < 0 || stored.TimeMs > Events[latest]!.TimeMs))
            {
                latest = slot;
            }
        }

        return latest;
    }

    public void Clear()
    {
        for (int slot = 0; slot < Capacity; slot++)
        {
            Events[slot] = null;
        }

        _live.Clear();
        _nextIndex = _log.Count;
        Revision++;
    }

    private static bool Shows(WaveRecord waves, long timeMs) =>
        timeMs <= waves.EndMs - LeastAfterMs && timeMs >= waves.EndMs - WaveRecord.SpanMs + LeastBeforeMs;

    private void Store(AlarmEvent alarm)
    {
        int slot = SlotShowing(alarm.TimeMs);
        if (slot < 0 && Shows(_live, alarm.TimeMs))
        {
            slot = SlotToReuse();
            _live.CopyTo(Waves[slot]);
            Events[slot] = alarm;
        }
        else if (slot >= 0 && alarm.IsCritical && !Events[slot]!.IsCritical)
        {
            Events[slot] = alarm;
        }

        Revision++;
    }

    private int SlotToReuse()
    {
        int choice = 0;
        for (int slot = 1; slot < Capacity && Events[choice] != null; slot++)
        {
            AlarmEvent chosen = Events[choice]!;
            AlarmEvent? other = Events[slot];
            if (other == null || (other.IsCritical == chosen.IsCritical ? other.TimeMs < chosen.TimeMs : chosen.IsCritical))
            {
                choice = slot;
            }
        }

        return choice;
    }
}
