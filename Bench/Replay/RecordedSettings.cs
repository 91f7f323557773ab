using System.Globalization;
using CsvHelper;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Csv;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Bench.Replay;

/// <summary>
/// The settings that a monitor had while it was recorded: rows of <c>time_s,name,value</c> in a file beside the recording.
/// Replay makes the same changes at the same times, but leaves alone the settings that the user gave.
/// </summary>
internal sealed class RecordedSettings
{
    public const string Suffix = ".settings.csv";

    private readonly Queue<(double TimeMs, string Name, int Value)> _changes = new();
    private readonly Dictionary<string, int> _given;

    /// <param name="recording">It need not have such a file.</param>
    /// <param name="settings">The monitor's settings, with the user's already applied.</param>
    /// <param name="givenNames">The names of those.</param>
    public RecordedSettings(Recording recording, MonitorSettings settings, IEnumerable<string> givenNames)
    {
        Target = settings;
        _given = givenNames.Select(settings.Find).OfType<Setting>().Distinct()
            .ToDictionary(setting => setting.Name, setting => setting.Value);
        string path = Path.ChangeExtension(recording.FilePath, Suffix);
        FilePath = File.Exists(path) ? path : null;
        if (FilePath != null)
        {
            Load(FilePath, recording.OriginMs);
        }
    }

    public string? FilePath { get; }

    /// <summary>The settings to change. A monitor that restarts has new ones.</summary>
    public MonitorSettings Target { get; set; }

    public void ApplyUpTo(long nowMs)
    {
        var due = new List<(string Name, int Value)>();
        while (_changes.TryPeek(out var change) && change.TimeMs <= nowMs)
        {
            due.Add((change.Name, _changes.Dequeue().Value));
        }

        // The user's come last, since a change of category resets the limits.
        due.AddRange(due.Count > 0 ? _given.Select(given => (given.Key, given.Value)) : []);
        SettingChanges.MakeTogether(due.Select(change => (Target.Find(change.Name)!, change.Value)), Target.Change);
    }

    private void Load(string path, long originMs)
    {
        using var rows = new CsvRows(TextFile.Open(path), ",");
        RecordingException Problem() => new(path, $"line {rows.Line}: expected a time, a setting's name and a value that it takes");
        try
        {
            rows.Next();

            // A recorder that was killed may have left half a row.
            while (rows.Next() is { } row && rows.RowEndsWithNewLine)
            {
                if (row is not [var time, var name, var text, ..]
                    || !double.TryParse(time, CultureInfo.InvariantCulture, out double seconds))
                {
                    throw Problem();
                }

                // A name that this firmware lacks comes from another version of it.
                if (Target.Find(name) is { } setting && !_given.ContainsKey(setting.Name))
                {
                    int value = setting.TryParse(text, out int parsed) ? parsed : throw Problem();
                    _changes.Enqueue((Math.Round(seconds * 1000) - originMs, setting.Name, value));
                }
            }
        }
        catch (CsvHelperException)
        {
            throw Problem();
        }
    }
}
