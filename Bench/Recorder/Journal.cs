using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Records.Csv;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Firmware.Remote;

namespace NanoMonitor.Bench.Recorder;

/// <summary>
/// All of a recording that is not waveform: numbers, events and settings as CSV, and the events again as WFDB annotations.
/// It keeps its own copy of the alarms and settings, so that the stream's repeats of them make up for lost events.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly MonitorState _mirror = new();
    private readonly CsvTable _numbers;
    private readonly CsvTable _events;
    private readonly CsvTable _settings;
    private readonly AnnotationWriter _annotations;
    private readonly Action<double, string> _announce;
    private long _activeAlarms;
    private bool _hasSettings;

    /// <param name="open">Gives the stream for a file's suffix.</param>
    /// <param name="announce">Told of each event that someone watching the recorder would want to see.</param>
    public Journal(Func<string, Stream> open, Action<double, string> announce)
    {
        CsvTable Table(string suffix, params string[] headings) => new(open(suffix), ["time_s", .. headings]);

        _announce = announce;
        _numbers = Table(RecordFiles.Numbers, [.. NumberCatalog.Names.Split(' ').Take(NumberCatalog.StreamedCount), "hr_source"]);
        _events = Table(RecordFiles.Events, "event", "subject", "detail");
        _settings = Table(RecordFiles.Settings, "name", "value");
        _annotations = new AnnotationWriter(open(RecordFiles.Annotations), SampleGrid.RateHz);
    }

    public int CriticalAlarms { get; private set; }

    public void Add(double seconds, EventRecord happened)
    {
        if (happened.Kind is EventKind.Raised or EventKind.Cleared && happened.Subject < sizeof(long) * 8)
        {
            long bit = 1L << happened.Subject;
            _activeAlarms = happened.Kind == EventKind.Raised ? _activeAlarms | bit : _activeAlarms & ~bit;
        }

        if (happened.Kind == EventKind.SettingChanged && _mirror.Settings.All.ElementAtOrDefault(happened.Subject) is { } setting)
        {
            Change(seconds, setting, happened.Value);
        }

        string detail = EventText.DetailOf(_mirror, happened.Kind, happened.Subject, happened.Reason, happened.Value);
        Add(seconds, happened.Kind, happened.Subject, detail);
    }

    public void Add(double seconds, NumbersRecord numbers)
    {
        static string Text(int? value, int place) => value is { } shown ? NumberCatalog.Format(shown, NumberCatalog.DecimalsAt(place)) : "";

        string source = numbers.Values[0] == null ? "" : RateSourceName.Of(numbers.RateSource);
        _numbers.AddRow([Time(seconds), .. numbers.Values.Select(Text), source]);
        for (long changed = _activeAlarms ^ numbers.ActiveAlarms; changed != 0; changed &= changed - 1)
        {
            int alarm = (int)long.TrailingZeroCount(changed);
            var kind = ((numbers.ActiveAlarms >> alarm) & 1) != 0 ? EventKind.Raised : EventKind.Cleared;
            Add(seconds, kind, alarm, "Earlier, while nothing was recorded");
        }

        _activeAlarms = numbers.ActiveAlarms;
    }

    public void Add(double seconds, SetupRecord setup)
    {
        SettingChanges.MakeTogether(_mirror.Settings.All.Zip(setup.Settings), (setting, value) => Change(seconds, setting, value));

        // The defaults are written too, in case a later version of replay has others.
        foreach (var setting in _hasSettings ? [] : _mirror.Settings.All)
        {
            _settings.AddRow(Time(seconds), setting.Name, setting.Format(setting.Value));
        }

        _hasSettings = true;
    }

    /// <summary>Records something that happened to the link and not to the patient.</summary>
    public void Note(double seconds, string what, string detail)
    {
        _announce(seconds, $"{what}: {detail}");
        Write(seconds, what, "", detail);
    }

    public void Flush()
    {
        _numbers.Flush();
        _events.Flush();
        _settings.Flush();
        _annotations.Flush();
    }

    public void Dispose()
    {
        _numbers.Dispose();
        _events.Dispose();
        _settings.Dispose();
        _annotations.Dispose();
    }

    private static string Time(double seconds) => $"{Math.Max(0, seconds):0.000}";

    // True if the setting now has the value.
    private bool Change(double seconds, Setting setting, int value)
    {
        if (value != setting.Value && _mirror.Settings.Change(setting, value))
        {
            _settings.AddRow(Time(seconds), setting.Name, setting.Format(value));
        }

        return value == setting.Value;
    }

    private void Add(double seconds, EventKind kind, int subject, string detail)
    {
        string name = EventText.SubjectOf(_mirror, kind, subject);
        if (kind == EventKind.Raised && AlarmCatalog.IsCritical((AlarmId)subject))
        {
            CriticalAlarms++;
            _announce(seconds, $"{name}: {detail}");
        }

        Write(seconds, EventText.NameOf(kind), name, detail);
    }

    private void Write(double seconds, string what, string subject, string detail)
    {
        _events.AddRow(Time(seconds), what, subject, detail);
        _annotations.Write(new Annotation(seconds, AnnotationCode.Note, $"{what} {subject}".TrimEnd()));
    }
}
