using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>
/// Chooses which alarm one row shows. They take turns, and every other turn goes to the highest priority, so a crowd of
/// lesser alarms cannot hide it. An arrest in progress outranks the rest of its priority. A new alarm of that priority is shown at once.
/// </summary>
public sealed class AlarmRota(AlarmManager alarms, long rowMask)
{
    public const int TurnMs = 2_000;
    public const int None = -1;

    private long _signals;
    private long _topMask;
    private long _turnEndsMs;
    private int _shown = None;
    private int _lastTop = None;
    private int _lastLesser = None;

    /// <summary>The <see cref="AlarmId"/> to show, or <see cref="None"/>.</summary>
    public int Choose(long nowMs)
    {
        long signals = alarms.SignalMask & rowMask;
        long fresh = signals & ~_signals;
        if (signals != _signals)
        {
            _signals = signals;
            _topMask = signals & alarms.MaskOf(alarms.HighestOf(signals));
        }

        if (signals == 0)
        {
            return _shown = None;
        }

        long arrests = signals & alarms.ActiveMask & AlarmCatalog.ArrestMask;
        long top = arrests == 0 ? _topMask : arrests;
        if ((fresh & _topMask) != 0)
        {
            _shown = _lastTop = After(None, fresh & _topMask);
        }
        else if (_shown != None && Has(signals, _shown) && nowMs < _turnEndsMs)
        {
            return _shown;
        }
        else if (_shown != None && Has(top, _shown) && signals != top)
        {
            _shown = _lastLesser = After(_lastLesser, signals & ~top);
        }
        else
        {
            _shown = _lastTop = After(_lastTop, top);
        }

        _turnEndsMs = nowMs + TurnMs;
        return _shown;
    }

    private static bool Has(long mask, int id) => ((mask >> id) & 1) != 0;

    private static int After(int id, long mask)
    {
        id = mask >> (id + 1) == 0 ? 0 : id + 1;
        while (((mask >> id) & 1) == 0)
        {
            id++;
        }

        return id;
    }
}
