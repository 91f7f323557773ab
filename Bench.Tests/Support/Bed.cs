using NanoMonitor.Bench.Cli;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Support;

/// <summary>A synthetic patient on a whole virtual monitor, just switched on.</summary>
internal sealed class Bed
{
    private const int StepMs = 50;

    private readonly List<(EventKind Kind, AlarmId Alarm, Reason Reason)> _events = [];
    private EventLog _log;
    private long _nextEvent;

    /// <param name="patient">A healthy adult if left out.</param>
    /// <param name="board">The board.</param>
    /// <param name="settings">Each as <c>name=value</c>.</param>
    public Bed(SyntheticPatient patient = null, BoardKind board = BoardKind.Reference, params string[] settings)
    {
        Patient = patient ?? new SyntheticPatient();
        Monitor = new VirtualMonitor(new VirtualBoard(Patient, board));
        MonitorOptions.Apply(settings, State.Settings);
    }

    public SyntheticPatient Patient { get; }

    public VirtualMonitor Monitor { get; }

    public MonitorState State => Monitor.State;

    public Vitals Vitals => State.Vitals;

    public Bed Run(double seconds)
    {
        SecondsUntil(() => false, seconds);
        return this;
    }

    /// <summary>Runs until a condition holds. Infinity if it does not in time.</summary>
    public double SecondsUntil(Func<bool> condition, double withinSeconds = 30)
    {
        long startMs = Monitor.NowMs;
        while (!condition())
        {
            if (Monitor.NowMs - startMs >= withinSeconds * 1000)
            {
                return double.PositiveInfinity;
            }

            Monitor.RunFor(StepMs);
            CollectEvents();
        }

        return (Monitor.NowMs - startMs) / 1000.0;
    }

    public double SecondsUntil(AlarmId alarm, double withinSeconds = 30) => SecondsUntil(() => IsActive(alarm), withinSeconds);

    public bool IsActive(AlarmId alarm) => State.Alarms.IsActive(alarm);

    /// <summary>Every alarm raised so far, in order.</summary>
    public List<AlarmId> Raised() => [.. _events.Where(e => e.Kind == EventKind.Raised).Select(e => e.Alarm)];

    public List<AlarmId> RaisedCritical() => [.. Raised().Where(AlarmCatalog.IsCritical)];

    public List<Reason> Reasons(EventKind kind, AlarmId alarm) =>
        [.. _events.Where(e => e.Kind == kind && e.Alarm == alarm).Select(e => e.Reason)];

    private void CollectEvents()
    {
        if (_log != State.Log)
        {
            (_log, _nextEvent) = (State.Log, 0);
        }

        for (; _nextEvent < _log.Count; _nextEvent++)
        {
            _events.Add((_log.KindAt(_nextEvent), (AlarmId)_log.SubjectAt(_nextEvent), _log.ReasonAt(_nextEvent)));
        }
    }
}
