using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Remote;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Remote;

namespace NanoMonitor.Bench.Panel;

/// <summary>An alarm that was <c>raised</c>, <c>cleared</c> or <c>suppressed</c>.</summary>
internal sealed record LoggedEvent(long TimeMs, AlarmView Alarm, string Kind, string Reason);

/// <summary>A frequency of 0 is silence.</summary>
internal sealed record ToneEdge(long TimeMs, int FrequencyHz);

/// <summary>What the sensors are attached to.</summary>
internal sealed record Source(string Name, string? RecordingPath = null)
{
    public static readonly Source Synthetic = new("Synthetic patient");
    public static readonly Source Fixture = new("Factory fixture");
}

/// <summary>A virtual monitor from one power-on. For one thread at a time.</summary>
internal sealed class Session : IDisposable
{
    private const int EventsKept = 200;
    private const int ToneEdgesKept = 64;

    private readonly Recording? _recording;
    private readonly RecordedPatient? _recordedPatient;
    private readonly RecordedSettings? _recordedSettings;
    private readonly (Control Control, int Value)[] _normal;
    private EventLog? _log;
    private long _nextEvent;

    public Session(Source source, MonitorSetup setup, ReadOptions? reading = null)
    {
        Source = source;
        _recording = source.RecordingPath is null ? null : Recording.Open(source.RecordingPath, reading);
        try
        {
            var map = _recording is null ? null : new SignalMap(_recording, reading);
            _recordedPatient = _recording is null ? null : new RecordedPatient(_recording, map);
            IPatient patient = _recordedPatient ?? (source == Source.Fixture ? new FactoryFixture() : (IPatient)Patient);
            Monitor = (setup with { KeepsPicture = true }).PowerOn(patient);
            _recordedSettings = _recording is null ? null : new RecordedSettings(_recording, Monitor.State.Settings, setup.SettingNames);
            Inputs = map is null ? "" : string.Join("; ", new[] { map.Describe(), map.Warning }.OfType<string>());
        }
        catch
        {
            Dispose();
            throw;
        }

        Finger = new Finger(Board.Bedside);
        Board.Remote.FactoryStrap.PulledLow = source == Source.Fixture;
        Board.Bedside.Buzzer.Edge += (timeUs, frequencyHz) => Tones.Add(new ToneEdge(timeUs / 1000, frequencyHz));
        _normal = [.. Controls.All.Where(control => control.NeedsSyntheticPatient).Select(control => (control, control.Value.Get(this)))];
    }

    public SyntheticPatient Patient { get; } = new();

    public VirtualMonitor Monitor { get; }

    public VirtualBoard Board => Monitor.Board;

    public Finger Finger { get; }

    public Source Source { get; }

    /// <summary>Which of the recording's signals was taken for what.</summary>
    public string Inputs { get; }

    /// <summary>The recording's length; null if there is none.</summary>
    public long? EndMs => (long?)(_recording?.DurationSeconds * 1000);

    public bool HasEnded => Monitor.NowMs >= EndMs;

    public History<LoggedEvent> Events { get; } = new(EventsKept);

    public History<ToneEdge> Tones { get; } = new(ToneEdgesKept);

    /// <summary>The reason that each alarm was last raised for.</summary>
    public Dictionary<AlarmId, string> Reasons { get; } = [];

    /// <summary>Returns what the firmware logged meanwhile.</summary>
    public List<LoggedEvent> RunUntil(long timeMs)
    {
        _recordedSettings?.ApplyUpTo(Monitor.NowMs);
        Finger.Service(Monitor.NowMs);
        Monitor.RunUntil(Math.Min(timeMs, EndMs ?? timeMs));
        _recordedPatient?.ThrowIfFailed();

        // A restart begins a new log.
        (_nextEvent, _log) = (_log == Monitor.State.Log ? _nextEvent : 0, Monitor.State.Log);
        List<LoggedEvent> fresh = [];
        for (; _nextEvent < _log.Count; _nextEvent++)
        {
            if (AlarmEvent.At(_log, _nextEvent) is var (eventMs, id, kind, reason))
            {
                fresh.Add(new LoggedEvent(eventMs, AlarmView.Of(id), EventText.NameOf(kind), reason));
                Reasons[id] = kind == EventKind.Raised ? reason : Reasons.GetValueOrDefault(id, "");
            }
        }

        fresh.ForEach(Events.Add);
        return fresh;
    }

    public void Stage(Scene scene)
    {
        foreach (var (control, value) in _normal.Concat(scene.Assignments.Select(Controls.Parse)))
        {
            control.Value.Set(this, value);
        }
    }

    public void Dispose() => _recording?.Dispose();
}
