using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Faults;

/// <summary>
/// One fault on one monitor, from power-on until it has recovered. If the heart stops, it does so during the fault or just
/// after it, and the trial ends with the alarm.
/// </summary>
internal sealed class Trial
{
    public const int ReportWithinMs = 5_000;

    // From the heart's stopping, when the fault is in another part; otherwise from the fault's end, if that is later.
    private const int AsystoleWithinMs = 6_000;
    private const int AsystoleAfterBlindnessMs = 10_000;

    // Beat tones are all lower.
    private const int LowestAlarmHz = 700;
    private const int StartUpHz = 480;
    private const int SoundWithinMs = 2_000;

    private const int JustAfterMs = 2_000;
    private const int ReadyWithinMs = 60_000;

    // "No respiration" ends only with a rate, which takes three breaths.
    private const int ClearWithinMs = 20_000;

    // A restart is shown for a minute.
    private const int RecoverWithinMs = 70_000;

    // A false alarm may come a little after all looks well.
    private const int AftermathMs = 6_000;

    private readonly Rig _rig;
    private readonly long _reports;
    private readonly int _durationMs;
    private readonly int? _arrestAfterMs;
    private readonly TextWriter? _trace;
    private NumberJudge[] _numbers = [];
    private long _startMs;
    private long? _endMs;
    private long? _arrestMs;
    private bool _wasHeard;
    private bool _hasSoundedStart;
    private long? _audibleMs;
    private long _lastAlarms;
    private bool _hasShownRestart;

    /// <param name="seed">Picks the patient, the board and the timing.</param>
    /// <param name="fault">The fault.</param>
    /// <param name="hasArrest">Whether the heart stops.</param>
    /// <param name="trace">Gets each change of the alarms.</param>
    public Trial(int seed, Fault fault, bool hasArrest, TextWriter? trace = null)
    {
        var random = new Random(seed);
        Seed = seed;
        Fault = fault;
        var board = Fault.Board ?? (random.Next(4) == 0 ? BoardKind.Analog : BoardKind.Reference);
        _rig = new Rig(seed, random, board, PartsToLeaveOut(random));
        _reports = AlarmMask.Of(Fault.Reports);
        _durationMs = random.Next(Fault.ShortestMs, Fault.LongestMs + 1);
        _arrestAfterMs = hasArrest ? random.Next(_durationMs + JustAfterMs) : null;
        _trace = trace;
    }

    public int Seed { get; }

    public Fault Fault { get; }

    /// <summary>The first rule that was broken, which ended the trial.</summary>
    public Breach? Breach { get; private set; }

    /// <summary>From the fault's start to its alarm.</summary>
    public long? ReportMs { get; private set; }

    /// <summary>From the fault's end until no technical alarm is left, that of a restart aside.</summary>
    public long? ClearMs { get; private set; }

    /// <summary>From the arrest to its alarm; from the fault's end if that is later and <see cref="BlindsEcg"/>.</summary>
    public long? AsystoleMs { get; private set; }

    public bool BlindsEcg => _rig.Gauges.Single(gauge => gauge.Sources == Parts.Ecg).IsCutOff(_rig.Fitted, Fault.Hits) || _rig.Monitor.Restarts > 0;

    private long Active => _rig.State.Alarms.ActiveMask;

    private long ElapsedMs => _rig.NowMs - _startMs;

    public override string ToString() =>
        $"seed {Seed}: {Fault.Name} for {_durationMs / 1000.0:F1} s, {_rig.Board.Hardware.Kind} board with "
        + ((_rig.Fitted & Parts.Lead2) == 0 ? "one lead" : "two leads") + ((_rig.Fitted & Parts.Probe) == 0 ? " and no pulse sensor" : "")
        + (_arrestAfterMs is { } ms ? $", asystole at {ms / 1000.0:F1} s" : "")
        + (Breach is null ? "" : $": {Breach.Rule} at {ElapsedMs / 1000.0:F1} s: {Breach.Detail}");

    public Trial Run()
    {
        Fault.Prepare?.Invoke(_rig);
        if (!_rig.RunUntil(() => _rig.IsWell, ReadyWithinMs))
        {
            Breach = new(Rule.NotReady, _rig.Describe());
            return this;
        }

        _rig.Monitor.RunFor(_rig.Random.Next(2_000, 4_000));
        _startMs = _rig.NowMs;
        _numbers = [.. _rig.Gauges.Select(gauge => new NumberJudge(_rig, gauge, Fault))];
        ChangeWhatIsHidden();
        _rig.Board.Bedside.Buzzer.Edge += OnTone;
        var lift = Fault.Inject(_rig);
        WatchUntil(() => ElapsedMs >= _durationMs, _durationMs);
        lift?.Invoke();
        _endMs = _rig.NowMs;
        _trace?.WriteLine($"{ElapsedMs / 1000.0,6:F2} s  the fault ends");
        Breach ??= (_arrestAfterMs is null ? AwaitRecovery() : AwaitAsystole()) ?? JudgeWhole();
        return this;
    }

    // With no pulse signal, nothing can hide an ECG that a fault has falsified.
    private Parts PartsToLeaveOut(Random random)
    {
        const Parts Pulses = Parts.Probe | Parts.Arterial;
        bool hasOneLead = random.Next(2) == 0 && Fault.Hits != Parts.Lead2;
        bool hasNoPulse = random.Next(3) == 0 && (Fault.Hits & Parts.Ecg) != 0;
        return (hasOneLead ? Parts.Lead2 : 0) | (hasNoPulse ? Pulses : 0);
    }

    // A number that stands still while its sensor is out can then be told from a true one.
    private void ChangeWhatIsHidden()
    {
        var patient = _rig.Patient;
        patient.RateBpm += (Fault.Hits & (Parts.Ecg | Parts.Cardiac)) != 0 ? 10 : 0;
        patient.Spo2Percent -= Fault.Hits.HasFlag(Parts.Probe) ? 4 : 0;
        patient.SystolicMmHg += Fault.Hits.HasFlag(Parts.Arterial) ? 15 : 0;
        patient.BreathsPerMinute += Fault.Hits.HasFlag(Parts.Impedance) ? 4 : 0;
        patient.TemperatureCentiC += Fault.Hits.HasFlag(Parts.Thermistor) ? 60 : 0;
    }

    private Breach? AwaitRecovery()
    {
        long restart = AlarmMask.Of(AlarmId.Restarted);
        bool isWell = WatchUntil(() => ElapsedMs >= ReportWithinMs && _rig.IsWell, RecoverWithinMs);
        WatchUntil(() => false, isWell ? AftermathMs : 0);
        return Breach ?? (!isWell || (Active & ~restart) != 0 ? new(Rule.NotCleared, _rig.Describe())
            : ClearMs > ClearWithinMs ? new(Rule.NotCleared, $"the last alarm ended {ClearMs / 1000.0:F1} s after the fault") : null);
    }

    private Breach? AwaitAsystole()
    {
        WatchUntil(() => AsystoleMs is not null && ElapsedMs >= ReportWithinMs, JustAfterMs + AsystoleAfterBlindnessMs);
        return Breach ?? (AsystoleMs <= (BlindsEcg ? AsystoleAfterBlindnessMs : AsystoleWithinMs) ? null
            : new(Rule.MissedAsystole, AsystoleMs is { } ms ? $"the alarm took {ms / 1000.0:F1} s" : _rig.Describe()));
    }

    private Breach? JudgeWhole()
    {
        var sensors = _rig.Sensors;
        bool isHarmless = Fault.MayBeHarmless && !_numbers.Any(number => number.WasLost);
        string? violation = sensors.Max30001.FirstViolation ?? sensors.Max30003.FirstViolation ?? sensors.Max86141.FirstViolation;
        return ReportMs is null && _reports != 0 && !isHarmless ? new(Rule.Unreported, $"expected {AlarmMask.Names(_reports)}")
            : ReportMs > ReportWithinMs && !Fault.MayBeHarmless ? new(Rule.Unreported, $"the alarm took {ReportMs / 1000.0:F1} s")
            : _rig.Board.Watchdog.Bites > 0 && !_hasShownRestart ? new(Rule.RestartUnreported, "the watchdog bit")
            : _rig.Monitor.Restarts > 0 && !_hasSoundedStart && !_wasHeard ? new(Rule.RestartUnreported, "it started again in silence")
            : violation is not null ? new(Rule.DataSheetViolated, violation)
            : null;
    }

    private void OnTone(long timeUs, int frequencyHz)
    {
        _wasHeard |= frequencyHz >= LowestAlarmHz;
        _hasSoundedStart |= frequencyHz == StartUpHz;
    }

    private bool WatchUntil(Func<bool> condition, long withinMs) => _rig.RunUntil(() => (Breach ??= Observe()) is not null || condition(), withinMs);

    private Breach? Observe()
    {
        long active = Active;
        if (active != _lastAlarms)
        {
            _lastAlarms = active;
            _trace?.WriteLine($"{ElapsedMs / 1000.0,6:F2} s  {AlarmMask.Names(active)}");
        }

        bool faultHolds = _endMs is null;
        _hasShownRestart |= _rig.State.Alarms.IsActive(AlarmId.Restarted);
        ReportMs ??= (active & _reports) != 0 || _rig.Board.Watchdog.Bites > 0 ? ElapsedMs : null;
        _wasHeard |= _rig.Board.Watchdog.Bites > 0;
        _audibleMs ??= (active & AlarmMask.Audible) != 0 ? ElapsedMs : null;
        if (!_wasHeard && ElapsedMs - _audibleMs > SoundWithinMs)
        {
            return new(Rule.Silent, $"no sound for {AlarmMask.Names(active)}");
        }

        if (_arrestMs is null && ElapsedMs >= _arrestAfterMs)
        {
            _arrestMs = _rig.NowMs;
            _rig.Patient.Rhythm = Rhythm.Asystole;
        }

        if (faultHolds && Fault.Blinds && ElapsedMs > ReportWithinMs && _reports != 0 && active == 0 && _rig.Monitor.Restarts == 0)
        {
            return new(Rule.Unreported, "the fault goes on with no alarm");
        }

        if (_arrestMs is { } arrestMs)
        {
            long fromMs = BlindsEcg ? Math.Max(arrestMs, _endMs ?? _rig.NowMs) : arrestMs;
            AsystoleMs ??= _rig.State.Alarms.IsActive(AlarmId.Asystole) ? _rig.NowMs - fromMs : null;
            return null;
        }

        ClearMs = faultHolds ? null : (active & ~AlarmMask.Of(AlarmId.Restarted)) != 0 ? _rig.NowMs - _endMs : ClearMs;
        return (active & AlarmMask.OfPatient) != 0 ? new(Rule.FalseAlarm, AlarmMask.Names(active & AlarmMask.OfPatient))
            : _numbers.Select(number => number.Judge(faultHolds)).FirstOrDefault(breach => breach is not null);
    }
}
