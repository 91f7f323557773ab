using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Bench.Panel;

/// <summary>An alarm as the pages show it.</summary>
internal sealed record AlarmView(string Name, string Text, string Priority, bool IsTechnical)
{
    public static AlarmView Of(AlarmId id) =>
        new(AlarmCatalog.NameOf(id), AlarmCatalog.TextOf(id), AlarmCatalog.PriorityOf(id).ToString().ToLowerInvariant(),
            AlarmCatalog.IsTechnical(id));
}
