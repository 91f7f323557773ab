using System.CommandLine;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Cli;

/// <summary>The options of every command that starts a virtual monitor.</summary>
internal static class MonitorOptions
{
    public static Option<BoardKind> Board() => new("--board") { Description = "The board to simulate.", HelpName = "reference|analog" };

    public static Option<string[]> Set() => new("--set") { Description = "Changes a setting. May be repeated.", HelpName = "name=value" };

    /// <summary>Applies <c>name=value</c> pairs. The patient category goes first, since it resets the alarm limits.</summary>
    public static void Apply(IEnumerable<string> assignments, MonitorSettings settings)
    {
        var changes = assignments.Select(text => Parse(text, settings)).GroupBy(change => change.Setting, (_, same) => same.Last())
            .OrderBy(change => change.Setting != settings.Category).ToList();
        if (SettingChanges.MakeTogether(changes, settings.Change) is [var (setting, value), ..]
            && settings.Crossed(setting, value) is { } other)
        {
            throw new BenchException(
                $"--set {setting.Name}={setting.Format(value)}: it would cross {other.Name}, which is {other.Format(other.Value)}.");
        }
    }

    private static (Setting Setting, int Value) Parse(string assignment, MonitorSettings settings)
    {
        string[] parts = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
        var setting = settings.Find(parts[0]) ?? throw new BenchException(
            $"--set {assignment}: no such setting. The settings are {string.Join(", ", settings.All.Select(s => s.Name))}.");
        return parts.Length == 2 && setting.TryParse(parts[1], out int value)
            ? (setting, value)
            : throw new BenchException($"--set {assignment}: {setting.Name} takes {setting.DescribeRange()}.");
    }
}
