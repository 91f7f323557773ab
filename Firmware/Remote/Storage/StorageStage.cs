using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Remote.Storage;

/// <summary>
/// Loads what is stored when it is constructed, and saves changes. Runs every 160 ms.
/// Each write costs a gap in the ECG, so changes are gathered, writes are kept apart, and <see cref="StallGuard"/> picks the moment.
/// </summary>
public sealed class StorageStage : IStage
{
    // A write waits for this long without a change, but not for longer than the limit after the first.
    private const int GatherMs = 5_000;
    private const int GatherLimitMs = 60_000;

    // The least time from one write to the next. An alarm that comes and goes must not cost a gap each time.
    private const int SettingsSpacingMs = 20_000;
    private const int AlarmLogSpacingMs = 120_000;
    private const int RetrySpacingMs = 300_000;

    // With no patient, calibration is written promptly, and tried again for a short while only.
    private const int FactoryGatherMs = 300;
    private const int FactoryRetryMs = 1_000;

    private readonly MonitorState _state;
    private readonly IClock _clock;
    private readonly StallGuard _guard;
    private readonly StoredPart _settings;
    private readonly StoredPart _calibration;
    private readonly StoredPart _alarmLog;

    private long _nextEvent;
    private int _calibrationRevision;
    private long _firstChangeMs;
    private long _lastChangeMs;
    private long _wroteMs = -RetrySpacingMs;
    private long _wroteAlarmLogMs = -RetrySpacingMs;

    public StorageStage(MonitorState state, BoardHardware hardware)
    {
        _state = state;
        _clock = hardware.Clock;
        _guard = new StallGuard(state);
        IStorage? storage = hardware.Storage;
        _settings = new StoredSettings(storage, "settings", state.Settings);
        _calibration = new StoredCalibration(storage, state.Calibration);
        _alarmLog = new StoredAlarmLog(storage, state.CriticalLog);
        _settings.Load();
        _calibration.Load();
        _alarmLog.Load();
        _calibrationRevision = state.Calibration.Revision;
        if (_settings.IsLost || _calibration.IsLost || _alarmLog.IsLost)
        {
            Reason reason = _settings.IsLost ? Reason.SettingsDamaged
                : _calibration.IsLost ? Reason.CalibrationDamaged
                : Reason.AlarmLogDamaged;
            state.Alarms.Set(AlarmId.SettingsLost, true, reason);
        }
    }

    private bool OwesWrites => (_settings.WritesOwed | _calibration.WritesOwed | _alarmLog.WritesOwed) != 0;

    public void Service(long nowUs)
    {
        long nowMs = nowUs / 1000;
        EventLog log = _state.Log;
        while (_nextEvent < log.Count)
        {
            _nextEvent = _nextEvent < log.Oldest ? log.Oldest : _nextEvent;
            Notice(_nextEvent++, nowMs);
        }

        if (_calibrationRevision != _state.Calibration.Revision)
        {
            _calibrationRevision = _state.Calibration.Revision;

            // Saving an operator's zero over lost calibration would pass the defaults off as this board's own.
            if (_state.InFactoryMode || !_calibration.IsLost)
            {
                MarkChanged(_calibration, nowMs);
            }
        }

        if (_state.InFactoryMode)
        {
            if (_calibration.WritesOwed > 0 && nowMs - _lastChangeMs >= FactoryGatherMs && _wroteMs < _lastChangeMs + FactoryRetryMs)
            {
                Save(_calibration, nowMs);
            }
        }
        else if (_guard.AllowsStall(nowMs) && OwesWrites && !_state.IsBurstSounding)
        {
            SaveIfDue(nowMs);
        }
    }

    public void Recover() => _wroteMs = _state.Log.NowMs;

    private void Notice(long index, long nowMs)
    {
        EventLog log = _state.Log;
        CriticalAlarmLog criticalLog = _state.CriticalLog;
        switch (log.KindAt(index))
        {
            // What is set before the first tick is how the monitor was started, not a change to keep.
            case EventKind.SettingChanged when log.TimeMsAt(index) > 0:
                MarkChanged(_settings, nowMs);
                break;
            case EventKind.Raised or EventKind.Cleared when AlarmCatalog.IsCritical((AlarmId)log.SubjectAt(index)):
            case EventKind.NewPatient when criticalLog.Count > 0 && criticalLog.KindAt(criticalLog.Count - 1) != EventKind.NewPatient:
                criticalLog.Add(log, index, _state.PowerOnUnixSeconds);
                MarkChanged(_alarmLog, nowMs);
                break;
            case EventKind.Acknowledged when _state.Alarms.IsActive(AlarmId.SettingsLost):
                AcceptDefaults(nowMs);
                break;
        }
    }

    // Lost calibration is not replaced: the alarm comes back at each power-on until the board is calibrated again.
    private void AcceptDefaults(long nowMs)
    {
        _state.Alarms.Set(AlarmId.SettingsLost, false);
        if (_settings.IsLost)
        {
            MarkChanged(_settings, nowMs);
        }

        if (_alarmLog.IsLost)
        {
            MarkChanged(_alarmLog, nowMs);
        }
    }

    private void MarkChanged(StoredPart part, long nowMs)
    {
        _firstChangeMs = OwesWrites ? _firstChangeMs : nowMs;
        _lastChangeMs = nowMs;
        part.MarkChanged(renewBothCopies: _state.InFactoryMode);
    }

    private void SaveIfDue(long nowMs)
    {
        AlarmManager alarms = _state.Alarms;
        bool gathered = nowMs - _lastChangeMs >= GatherMs || nowMs - _firstChangeMs >= GatherLimitMs;
        if (!gathered || nowMs - _wroteMs < (alarms.IsActive(AlarmId.StorageFault) ? RetrySpacingMs : SettingsSpacingMs))
        {
            return;
        }

        bool alarmLogIsDue = _alarmLog.WritesOwed > 0
            && (nowMs - _wroteAlarmLogMs >= AlarmLogSpacingMs || alarms.IsActive(AlarmId.BatteryEmpty));
        StoredPart? part = alarmLogIsDue ? _alarmLog
            : _calibration.WritesOwed > 0 ? _calibration
            : _settings.WritesOwed > 0 ? _settings
            : null;
        if (part != null)
        {
            Save(part, nowMs);
        }
    }

    private void Save(StoredPart part, long nowMs)
    {
        _wroteMs = _firstChangeMs = nowMs;
        _wroteAlarmLogMs = part == _alarmLog ? nowMs : _wroteAlarmLogMs;
        bool saved = part.Save();
        _state.PlannedStallEndUs = _clock.NowUs();
        _state.Alarms.Set(AlarmId.StorageFault, !saved);
    }
}
