using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Bench.Cli;

internal static class SettingChanges
{
    /// <summary>
    /// Makes changes that belong together, in order. A limit may not cross its partner, so one that is refused is tried again
    /// once the partner has moved too. Returns those refused both times.
    /// </summary>
    public static List<(Setting Setting, int Value)> MakeTogether(
        IEnumerable<(Setting Setting, int Value)> changes, Func<Setting, int, bool> tryChange)
    {
        bool IsRefused((Setting Setting, int Value) change) => !tryChange(change.Setting, change.Value);

        return changes.Where(IsRefused).ToList().FindAll(IsRefused);
    }
}
