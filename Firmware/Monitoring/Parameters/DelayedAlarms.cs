using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Parameters;

/// <summary>
/// Delays the parameters' alarms. Each has a count of seconds that climbs while its condition holds and falls while it does not, so a
/// value that hovers about a limit still alarms. An alarm that is not judged keeps its state: that is how one outlasts its number.
/// </summary>
internal sealed class DelayedAlarms(AlarmManager alarms)
{
    private const int ClearingSeconds = 2;

    private readonly byte[] _seconds = new byte[AlarmCatalog.Count];

    /// <summary>Call it once a second. True while the alarm is active.</summary>
    public bool Judge(AlarmId id, bool holds, int delaySeconds, Reason reason, int value)
    {
        int seconds = _seconds[(int)id];
        if (seconds == 0 && !holds)
        {
            return false;
        }

        // Once it is active, the count is of the seconds left until it clears.
        bool active = alarms.IsActive(id);
        if (holds && (active || seconds + 1 >= delaySeconds))
        {
            _seconds[(int)id] = ClearingSeconds;
            alarms.Set(id, true, reason, value);
            return true;
        }

        seconds += holds ? 1 : -1;
        _seconds[(int)id] = (byte)seconds;
        if (seconds == 0)
        {
            alarms.Set(id, false);
        }

        return active && seconds > 0;
    }

    public void Clear(AlarmId id)
    {
        if (_seconds[(int)id] != 0)
        {
            _seconds[(int)id] = 0;
            alarms.Set(id, false);
        }
    }

    public void ClearAll()
    {
        for (int id = 0; id < _seconds.Length; id++)
        {
            Clear((AlarmId)id);
        }
    }
}
