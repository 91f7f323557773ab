using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Firmware.Remote;

namespace NanoMonitor.Bench.Replay;

/// <summary>All the files of one record's replay. Unless <see cref="Commit"/> is called, none of them is left behind.</summary>
internal sealed class ReplayOutput(string stem) : IReplayObserver, IDisposable
{
    private readonly StagedFiles _files = new();
    private readonly Dictionary<RateSource, AnnotationWriter> _detections = [];
    private ReplayTables _tables = null!;
    private AnnotationWriter _alarms = null!;

    /// <summary>The critical alarms that were raised.</summary>
    public int CriticalAlarms { get; private set; }

    public void Open(Recording recording, SignalMap map)
    {
        // The annotators' names are the tool's own, so that no database's labels are ever replaced.
        AnnotationWriter Annotator(string name) => new(Create("." + name), recording.FrameRateHz);

        _tables = new ReplayTables(Create, recording.OriginMs);
        _alarms = Annotator("nmalarm");
        _detections[RateSource.Ecg] = Annotator("nmqrs");
        if (map.PlethOrInfrared != null)
        {
            _detections[RateSource.Pleth] = Annotator("nmpleth");
        }

        if (map[SignalRole.Abp] != null)
        {
            _detections[RateSource.Arterial] = Annotator("nmabp");
        }
    }

    public Stream Create(string suffix) => _files.Create(stem + suffix);

    public void OnDetection(Detection detection)
    {
        _tables.OnDetection(detection);
        _detections.GetValueOrDefault(detection.Source)?.Write(
            new Annotation(detection.Seconds, detection.IsVentricular ? AnnotationCode.Ventricular : AnnotationCode.Normal));
    }

    public void OnAlarm(AlarmEvent alarm)
    {
        _tables.OnAlarm(alarm);
        string text = $"{AlarmCatalog.NameOf(alarm.Alarm)} {EventText.NameOf(alarm.Kind)}";
        _alarms.Write(new Annotation(alarm.TimeMs / 1000.0, AnnotationCode.Note, text));
        CriticalAlarms += alarm.Kind == EventKind.Raised && AlarmCatalog.IsCritical(alarm.Alarm) ? 1 : 0;
    }

    public void OnSecond(long second, Vitals vitals) => _tables.OnSecond(second, vitals);

    public void Commit()
    {
        foreach (var writer in (IDisposable[])[_tables, _alarms, .. _detections.Values])
        {
            writer.Dispose();
        }

        _files.Commit();
    }

    public void Dispose() => _files.Dispose();
}
