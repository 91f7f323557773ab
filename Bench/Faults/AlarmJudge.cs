using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Bench.Faults;

/// <summary>Watches how the monitor tells of a fault, from its start: by an alarm, aloud, and for no longer than it should.</summary>
internal sealed class AlarmJudge
{
    public const int ReportWithinMs = 5_000;

    // "No respiration" ends only with a rate, which takes three breaths.
    private const int ClearWithinMs = 20_000;
    private const int SoundWithinMs = 2_000;

    // Beat tones are all lower than the alarms.
    private const int LowestAlarmHz = 700;
    private const int StartUpHz = 480;

    private static readonly long Restarted = AlarmMask.Of(AlarmId.Restarted);

    private readonly Rig _rig;
    private readonly Fault _fault;
    private readonly long _reports;
    private readonly long _startMs;
    private long? _audibleMs;
    private bool _hasSoundedAlarm;
    private bool _hasSoundedStart;
    private bool _hasShownRestart;

    public AlarmJudge(Rig rig, Fault fault)
    {
        (_rig, _fault, _reports, _startMs) = (rig, fault, AlarmMask.Of(fault.Reports), rig.NowMs);
        rig.Board.Bedside.Buzzer.Edge += (_, frequencyHz) =>
        {
            _hasSoundedAlarm |= frequencyHz >= LowestAlarmHz;
            _hasSoundedStart |= frequencyHz == StartUpHz;
        };
    }

    /// <summary>From the fault's start to its alarm, or to the watchdog's.</summary>
    public long? ReportMs { get; private set; }

    /// <summary>From the fault's end until no alarm is left, that of a restart aside.</summary>
    public long? ClearMs { get; private set; }

    private long Active => _rig.State.Alarms.ActiveMask;

    private bool WatchdogHasSounded => _rig.Board.Watchdog.Bites > 0;

    public Breach? JudgeReporting(bool faultHolds)
    {
        long elapsedMs = _rig.NowMs - _startMs;
        _hasShownRestart |= (Active & Restarted) != 0;
        ReportMs ??= (Active & _reports) != 0 || WatchdogHasSounded ? elapsedMs : null;
        _audibleMs ??= (Active & AlarmMask.Audible) != 0 ? elapsedMs : null;
        if (!_hasSoundedAlarm && !WatchdogHasSounded && elapsedMs - _audibleMs > SoundWithinMs)
        {
            return new(Rule.Silent, $"no sound for {AlarmMask.Names(Active)}");
        }

        bool isOwed = faultHolds && _fault.Blinds && _reports != 0 && elapsedMs > ReportWithinMs && _rig.Monitor.Restarts == 0;
        return isOwed && Active == 0 ? new(Rule.Unreported, "the fault goes on with no alarm") : null;
    }

    /// <param name="sinceEndMs">Null while the fault holds.</param>
    public Breach? JudgeWithPatientWell(long? sinceEndMs)
    {
        ClearMs = (Active & ~Restarted) != 0 ? sinceEndMs : ClearMs;
        long falseAlarms = Active & AlarmCatalog.PatientMask;
        return falseAlarms != 0 ? new(Rule.FalseAlarm, AlarmMask.Names(falseAlarms))
            : ClearMs > ClearWithinMs ? new(Rule.NotCleared, AlarmMask.Names(Active))
            : null;
    }

    public Breach? JudgeAtEnd(bool hasLostNumber)
    {
        bool isOwed = _reports != 0 && (hasLostNumber || !_fault.MayBeHarmless);
        return isOwed && ReportMs is null ? new(Rule.Unreported, $"expected {AlarmMask.Names(_reports)}")
            : ReportMs > ReportWithinMs && !_fault.MayBeHarmless ? new(Rule.Unreported, $"the alarm took {ReportMs / 1000.0:F1} s")
            : WatchdogHasSounded && !_hasShownRestart ? new(Rule.RestartUnreported, "the watchdog bit")
            : _rig.Monitor.Restarts > 0 && !_hasSoundedStart && !_hasSoundedAlarm ? new(Rule.RestartUnreported, "it started in silence")
            : null;
    }
}
