using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Sound;

/// <summary>
/// Plays the bursts of the highest priority that is audible. A higher priority cuts in at once; any other new alarm
/// shortens the rest. A burst outlasts a brief condition (half a burst, at high priority), and only a pause cuts it short.
/// </summary>
internal sealed class AlarmTone(MonitorState state)
{
    /// <summary>What should be sounding; 0 for silence.</summary>
    public int FrequencyHz;

    public bool IsInBurst;

    private const int PatientHz = 960;
    private const int TechnicalHz = 720;

    // Each edge is timed from the one before, and falls on the first call after this much less than its nominal time.
    // So calls that come bunched after a delay cannot squeeze a pulse or a gap out of its range.
    private const int EarlyUs = 28_000;
    private const long Never = long.MaxValue;

    private readonly AlarmManager _alarms = state.Alarms;
    private int _revision = -1;
    private long _reviewUs = Never;
    private long _audibleMask;
    private AlarmPriority _wanted;
    private bool _isNew;

    private AlarmPriority _burst;
    private int _burstHz;
    private int _pulse;
    private long _edgeUs;
    private long _dueUs = Never;

    /// <summary>Until then, only a change in the alarms or settings can change the sound.</summary>
    public long NextChangeUs => _dueUs < _reviewUs ? _dueUs : _reviewUs;

    /// <summary>Whether another sound may be played: between bursts, unless the priority is high.</summary>
    public bool LeavesRoom => !IsInBurst && _wanted != AlarmPriority.High;

    public void Advance(long nowUs)
    {
        if (_revision != _alarms.Revision + state.Settings.Revision || nowUs >= _reviewUs)
        {
            Review(nowUs);
        }

        if (nowUs < _dueUs)
        {
            return;
        }

        _edgeUs = nowUs;
        if (FrequencyHz != 0)
        {
            EndPulse();
            return;
        }

        if (!IsInBurst || _wanted > _burst)
        {
            BeginBurst();
        }

        _pulse++;
        FrequencyHz = _burstHz;
        Wait(BurstPattern.PulseMs(_burst));
    }

    private void Review(long nowUs)
    {
        _revision = _alarms.Revision + state.Settings.Revision;
        bool isPaused = _alarms.IsAudioPaused;
        _reviewUs = isPaused ? _alarms.AudioPausedUntilMs * 1000 : Never;
        long advice = state.Settings.SensorTone.Value == 0 ? 0 : _alarms.ActiveMask & ~_alarms.AcknowledgedMask;
        long audible = isPaused ? 0 : _alarms.AudibleMask | (advice & (1L << (int)AlarmId.AdjustSensor));
        _wanted = _alarms.HighestOf(audible);
        _isNew |= audible != 0 && _alarms.HighestOf(audible & ~_audibleMask) == _wanted;
        _audibleMask = audible;
        if (isPaused)
        {
            FrequencyHz = 0;
            IsInBurst = false;
            _burst = AlarmPriority.None;
        }

        if (!IsInBurst)
        {
            Rest();
            _dueUs = _wanted > _burst ? nowUs : _dueUs;
        }
    }

    private void BeginBurst()
    {
        _burst = _wanted;
        _burstHz = _alarms.HighestOf(_audibleMask & AlarmCatalog.PatientMask) == _wanted ? PatientHz : TechnicalHz;
        _pulse = 0;
        _isNew = false;
        IsInBurst = true;
    }

    private void EndPulse()
    {
        FrequencyHz = 0;
        IsInBurst = _wanted > _burst
            || (_pulse < BurstPattern.Pulses(_burst) && (_pulse != BurstPattern.HalfBurstPulses || _wanted == _burst));
        if (IsInBurst)
        {
            Wait(BurstPattern.GapMs(_burst, _pulse));
        }
        else
        {
            Rest();
        }
    }

    private void Rest()
    {
        Wait(BurstPattern.RestMs(_isNew ? AlarmPriority.High : _wanted));
        _dueUs = _wanted == AlarmPriority.None ? Never : _dueUs;
    }

    private void Wait(int nominalMs) => _dueUs = _edgeUs + ((nominalMs * 1000) - EarlyUs);
}
