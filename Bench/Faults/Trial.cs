using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Faults;

/// <summary>
/// One fault on one monitor, from power-on until it has recovered or broken a rule. If the heart stops, it does so during
/// the fault or just after it, and the trial ends with the alarm.
/// </summary>
internal sealed class Trial
{
    // From the heart's stopping, when the fault spares the ECG; otherwise from the fault's end, if that is later.
    private const int AsystoleWithinMs = 6_000;
    private const int AsystoleAfterEcgFaultMs = 10_000;

    private const int JustAfterMs = 2_000;
    private const int ReadyWithinMs = 60_000;

    // A restart is shown for a minute.
    private const int RecoverWithinMs = 70_000;

    // A false alarm may come a little after all looks well.
    private const int AftermathMs = 6_000;

    private readonly int _seed;
    private readonly Fault _fault;
    private readonly Rig _rig;
    private readonly int _durationMs;
    private readonly int? _arrestAfterMs;
    private readonly TextWriter? _trace;
    private AlarmJudge _alarms = null!;
    private NumberJudge[] _numbers = [];
    private Breach? _breach;
    private long _startMs;
    private long? _endMs;
    private long? _arrestMs;
    private long? _asystoleMs;
    private long _tracedAlarms;

    /// <param name="seed">Picks the patient, the board and the timing.</param>
    /// <param name="fault">The fault.</param>
    /// <param name="hasArrest">Whether the heart stops.</param>
    /// <param name="trace">Gets each change of the alarms.</param>
    public Trial(int seed, Fault fault, bool hasArrest, TextWriter? trace = null)
    {
        var random = new Random(seed);
        (_seed, _fault, _trace) = (seed, fault, trace);
        var board = fault.Board ?? (random.Next(4) == 0 ? BoardKind.Analog : BoardKind.Reference);
        _rig = new Rig(seed, random, board, PartsToLeaveOut(random));
        _durationMs = random.Next(fault.ShortestMs, fault.LongestMs + 1);
        _arrestAfterMs = hasArrest ? random.Next(_durationMs + JustAfterMs) : null;
    }

    private long ElapsedMs => _rig.NowMs - _startMs;

    // A lead that goes dark leaves the other to carry on. One that is falsified and still live is a fault in the ECG itself.
    private bool HitsEcg =>
        Gauge.EcgRate.IsCutOff(_rig.Fitted, _fault.Hits) || (!_fault.Blinds && (_fault.Hits & Parts.Ecg) != 0) || _rig.Monitor.Restarts > 0;

    public Outcome Run()
    {
        _fault.Prepare?.Invoke(_rig);
        if (!_rig.RunUntil(() => _rig.IsWell, ReadyWithinMs))
        {
            _breach = new(Rule.NotReady, _rig.Describe());
            return new(_fault.Kind, Describe(), _breach);
        }

        _rig.Monitor.RunFor(_rig.Random.Next(2_000, 4_000));
        _startMs = _rig.NowMs;
        _alarms = new AlarmJudge(_rig, _fault);
        _numbers = [.. _rig.Gauges.Select(gauge => new NumberJudge(_rig, gauge, _fault))];
        ChangeWhatIsHidden();

        var lift = _fault.Inject(_rig);
        WatchUntil(() => ElapsedMs >= _durationMs, _durationMs);
        lift?.Invoke();
        _endMs = _rig.NowMs;
        Trace("the fault ends");

        var ending = _arrestAfterMs is null ? AwaitRecovery() : AwaitAsystole();
        _breach ??= ending ?? _alarms.JudgeAtEnd(_numbers.Any(number => number.WasLost)) ?? JudgeChips();
        return new(_fault.Kind, Describe(), _breach, _alarms.ReportMs, _alarms.ClearMs, _asystoleMs, HitsEcg);
    }

    // With no pulse signal, nothing can hide an ECG that a fault has falsified.
    private Parts PartsToLeaveOut(Random random)
    {
        bool hasOneLead = random.Next(2) == 0 && _fault.Hits != Parts.Lead2;
        bool hasNoPulse = random.Next(3) == 0 && (_fault.Hits & Parts.Ecg) != 0;
        return (hasOneLead ? Parts.Lead2 : 0) | (hasNoPulse ? Parts.Probe | Parts.Arterial : 0);
    }

    // A number that stands still while its sensor is out can then be told from a true one.
    private void ChangeWhatIsHidden()
    {
        var (patient, hits) = (_rig.Patient, _fault.Hits);
        patient.RateBpm += (hits & (Parts.Ecg | Parts.Cardiac)) != 0 ? 10 : 0;
        patient.Spo2Percent -= hits.HasFlag(Parts.Probe) ? 4 : 0;
        patient.SystolicMmHg += hits.HasFlag(Parts.Arterial) ? 15 : 0;
        patient.BreathsPerMinute += hits.HasFlag(Parts.Impedance) ? 4 : 0;
        patient.TemperatureCentiC += hits.HasFlag(Parts.Thermistor) ? 60 : 0;
    }

    private Breach? AwaitRecovery()
    {
        WatchUntil(() => ElapsedMs >= AlarmJudge.ReportWithinMs && _rig.IsWell, RecoverWithinMs);
        WatchUntil(() => false, AftermathMs);
        return _rig.IsWell ? null : new(Rule.NotCleared, _rig.Describe());
    }

    private Breach? AwaitAsystole()
    {
        WatchUntil(() => _asystoleMs is not null && ElapsedMs >= AlarmJudge.ReportWithinMs, JustAfterMs + AsystoleAfterEcgFaultMs);
        return _asystoleMs <= (HitsEcg ? AsystoleAfterEcgFaultMs : AsystoleWithinMs) ? null
            : new(Rule.MissedAsystole, _asystoleMs is { } ms ? $"the alarm took {ms / 1000.0:F1} s" : _rig.Describe());
    }

    private Breach? JudgeChips()
    {
        var sensors = _rig.Sensors;
        string? violation = sensors.Max30001.FirstViolation ?? sensors.Max30003.FirstViolation ?? sensors.Max86141.FirstViolation;
        return violation is null ? null : new(Rule.DataSheetViolated, violation);
    }

    private void WatchUntil(Func<bool> condition, long withinMs) =>
        _rig.RunUntil(() => (_breach ??= Observe()) is not null || condition(), withinMs);

    private Breach? Observe()
    {
        if (_rig.State.Alarms.ActiveMask != _tracedAlarms)
        {
            _tracedAlarms = _rig.State.Alarms.ActiveMask;
            Trace(AlarmMask.Names(_tracedAlarms));
        }

        if (_arrestMs is null && ElapsedMs >= _arrestAfterMs)
        {
            _arrestMs = _rig.NowMs;
            _rig.Patient.Rhythm = Rhythm.Asystole;
            Trace("the heart stops");
        }

        bool faultHolds = _endMs is null;
        if (_arrestMs is not { } arrestMs)
        {
            return _alarms.JudgeReporting(faultHolds) ?? _alarms.JudgeWithPatientWell(_rig.NowMs - _endMs)
                ?? _numbers.Select(number => number.Judge(faultHolds)).FirstOrDefault(breach => breach is not null);
        }

        long fromMs = HitsEcg ? Math.Max(arrestMs, _endMs ?? _rig.NowMs) : arrestMs;
        _asystoleMs ??= _rig.State.Alarms.IsActive(AlarmId.Asystole) ? _rig.NowMs - fromMs : null;
        return _alarms.JudgeReporting(faultHolds);
    }

    private void Trace(string what) => _trace?.WriteLine($"{ElapsedMs / 1000.0,6:F2} s  {what}");

    private string Describe() =>
        $"seed {_seed}: {_fault.Name}" + (_durationMs == 0 ? "" : $" for {_durationMs / 1000.0:F1} s")
        + $", {_rig.Board.Hardware.Kind} board with " + (_rig.Fitted.HasFlag(Parts.Lead2) ? "two leads" : "one lead")
        + (_rig.Fitted.HasFlag(Parts.Probe) ? "" : " and no pulse sensor")
        + (_arrestAfterMs is { } ms ? $", asystole at {ms / 1000.0:F1} s" : "")
        + (_breach is null ? "" : $": {_breach.Rule} at {ElapsedMs / 1000.0:F1} s: {_breach.Detail}");
}
