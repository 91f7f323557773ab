using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.History;

/// <summary>An alarm that was raised or withheld: a copy of its entry, which outlasts the log.</summary>
public sealed class AlarmEvent(EventLog log, long index)
{
    public readonly long TimeMs = log.TimeMsAt(index);
    public readonly AlarmId Alarm = (AlarmId)log.SubjectAt(index);
    public readonly bool WasWithheld = log.KindAt(index) == EventKind.Suppressed;
    public readonly Reason Reason = log.ReasonAt(index);
    public readonly int Value = log.ValueAt(index);

    public bool IsCritical => !WasWithheld && AlarmCatalog.IsCritical(Alarm);

    /// <summary>A withheld alarm has none.</summary>
    public AlarmPriority Priority => WasWithheld ? AlarmPriority.None : AlarmCatalog.PriorityOf(Alarm);

    /// <summary>Its time and name, for a heading.</summary>
    public string Title(MonitorState state) =>
        TimeText.Of(state, TimeMs) + "  " + AlarmCatalog.TextOf(Alarm) + (WasWithheld ? " held" : "");
}
