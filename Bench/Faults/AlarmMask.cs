using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Bench.Faults;

/// <summary>Sets of alarms, in the form of <see cref="AlarmManager.ActiveMask"/>.</summary>
internal static class AlarmMask
{
    private static readonly AlarmId[] All = Enum.GetValues<AlarmId>();

    public static readonly long Audible = Of(All.Where(id => AlarmCatalog.PriorityOf(id) > AlarmPriority.Advisory));

    public static long Of(params IEnumerable<AlarmId> ids) => ids.Aggregate(0L, (mask, id) => mask | (1L << (int)id));

    public static string Names(long mask) =>
        mask == 0 ? "no alarm" : string.Join(", ", All.Where(id => (mask & Of(id)) != 0).Select(AlarmCatalog.NameOf));
}
