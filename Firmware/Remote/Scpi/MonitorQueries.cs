using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>The queries that read the monitor: its numbers, alarms, logs, load and clock. None of them changes anything.</summary>
internal sealed class MonitorQueries(MonitorState state)
{
    public void Run(Request request, long nowMs)
    {
        EventLog log = state.Log;
        switch (request.Command)
        {
            case Command.Measure when request.TryWord(0, NumberCatalog.Names, out int place):
                request.Reply = NumberText(place);
                break;
            case Command.MeasureStatus when request.TryWord(0, NumberCatalog.Names, out int place):
                Reading reading = NumberCatalog.ReadingAt(state.Vitals, place);
                request.Reply = IsShown(reading)
                    ? "\"Valid\"," + Seconds(nowMs - reading.TimeMs)
                    : "\"" + WhyNot(reading) + "\"," + Request.NoValue;
                break;
            case Command.LogEntry when request.TryNumber(0, (int)log.Oldest, (int)log.Count - 1, out int index):
                request.Reply = EventLine(index);
                break;
            default:
                request.Operation = ListingFor(request.Command);
                request.Reply = ReplyTo(request.Command, nowMs);
                break;
        }
    }

    private static string Seconds(long milliseconds) => NumberCatalog.Format(milliseconds, 3);

    private Listing? ListingFor(Command query) => query switch
    {
        Command.MeasureAll => Listing.OfValues(NumberCatalog.Count, NumberText),
        Command.MeasureList => Listing.OfLines(0, NumberCatalog.Count, NumberLine),
        Command.ActiveAlarms => AlarmsIn(state.Alarms.ActiveMask),
        Command.LatchedAlarms => AlarmsIn(state.Alarms.LatchedMask),
        Command.LogList => Listing.OfLines(state.Log.Oldest, state.Log.Count, EventLine),
        Command.CriticalLogList => Listing.OfLines(0, state.CriticalLog.Count, CriticalLine),
        _ => null,
    };

    private string? ReplyTo(Command query, long nowMs)
    {
        LoopStatistics loop = state.Loop;
        AcquisitionStatistics faults = state.Acquisition;
        long pauseLeftMs = state.Alarms.AudioPausedUntilMs - nowMs;
        long unixSeconds = state.PowerOnUnixSeconds + (nowMs / 1000);
        return query switch
        {
            Command.RateSource => IsShown(state.Vitals.HeartRate) ? RateSourceName.Of(state.Vitals.HeartRateSource) : "none",
            Command.PauseLeft => (pauseLeftMs > 0 ? (pauseLeftMs + 999) / 1000 : 0).ToString(),
            Command.LogRange => state.Log.Oldest.ToString() + "," + state.Log.Count.ToString(),
            Command.Uptime => Seconds(nowMs),
            Command.Load => NumberCatalog.Format(loop.LoadPermille, 1) + "," + NumberCatalog.Format(loop.WorstLoadPermille, 1) + ","
                + loop.LongestTickUs.ToString() + "," + loop.FreeHeapBytes.ToString(),
            Command.Faults => faults.FifoOverflows.ToString() + "," + faults.BusErrors.ToString() + ","
                + faults.ChipRestarts.ToString() + "," + loop.StageExceptions.ToString() + "," + faults.LongestDrainGapUs.ToString(),
            Command.Date or Command.Time when state.PowerOnUnixSeconds == 0 => "0,0,0",
            Command.Date => Calendar.DateText(unixSeconds, ","),
            Command.Time => Calendar.TimeText(unixSeconds, ","),
            _ => null,
        };
    }

    // In factory mode the numbers stand still for a moment before they are withdrawn as stale.
    private bool IsShown(Reading reading) => reading.IsValid && !state.InFactoryMode;

    private static string WhyNot(Reading reading) => ReadingStatusText.Of(reading.IsValid ? ReadingStatus.Stale : reading.Status);

    private string NumberText(long place)
    {
        Reading reading = NumberCatalog.ReadingAt(state.Vitals, (int)place);
        return IsShown(reading) ? NumberCatalog.Format(reading.Value, NumberCatalog.DecimalsAt((int)place)) : Request.NoValue;
    }

    private string NumberLine(long place)
    {
        Reading reading = NumberCatalog.ReadingAt(state.Vitals, (int)place);
        return NumberCatalog.Names.Split(' ')[(int)place] + " " + (IsShown(reading) ? NumberText(place) : "--- " + WhyNot(reading));
    }

    private static Listing AlarmsIn(long mask) =>
        Listing.OfValues(AlarmCatalog.Count, id => ((mask >> (int)id) & 1) == 0 ? null : AlarmCatalog.NameOf((AlarmId)(int)id));

    private string? EventLine(long index)
    {
        EventLog log = state.Log;
        if (index < log.Oldest)
        {
            return null;
        }

        long timeMs = log.TimeMsAt(index);
        long unixSeconds = state.PowerOnUnixSeconds == 0 ? 0 : state.PowerOnUnixSeconds + (timeMs / 1000);
        return index.ToString() + "," + Seconds(timeMs)
            + Describe(unixSeconds, log.KindAt(index), log.SubjectAt(index), log.ReasonAt(index), log.ValueAt(index));
    }

    private string CriticalLine(long index)
    {
        CriticalAlarmLog log = state.CriticalLog;
        int place = (int)index;
        return place.ToString() + "," + log.UptimeSecondsAt(place).ToString()
            + Describe(log.UnixSecondsAt(place), log.KindAt(place), (int)log.AlarmAt(place), log.ReasonAt(place), log.ValueAt(place));
    }

    private string Describe(long unixSeconds, EventKind kind, int subject, Reason reason, int value)
    {
        string clock = unixSeconds < Calendar.FirstSecond
            ? ""
            : Calendar.DateText(unixSeconds, "-") + " " + Calendar.TimeText(unixSeconds, ":");
        return ",\"" + clock + "\"," + EventText.NameOf(kind) + ",\"" + EventText.SubjectOf(state, kind, subject) + "\",\""
            + EventText.DetailOf(state, kind, subject, reason, value) + "\"";
    }
}
