using NanoMonitor.Drivers.Buttons;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Bedside.Sound;

/// <summary>Plays the alarm and beat tones, and reads the Alarm button, so that neither depends on the screen.</summary>
public sealed class SoundStage(MonitorState state, BedsideDevices devices) : IStage
{
    // One note at every start proves the buzzer, and tells the room of a restart.
    private const int StartHz = 480;

    // Each is a little short of a whole number of turns, which come every 40 ms.
    private const int StartNoteUs = 230_000;
    private const int PollUs = 110_000;

    private readonly AlarmManager _alarms = state.Alarms;
    private readonly Button? _button = devices.AlarmButton;
    private readonly MonitorSettings _settings = state.Settings;
    private readonly BeatTone _beat = new(state);
    private AlarmTone _alarm = new(state);
    private long _startNoteEndUs;
    private int _revision;
    private long _dueUs;
    private long _pollDueUs;

    public void Service(long nowUs)
    {
        if (nowUs >= _dueUs || _revision != _alarms.Revision + _settings.Revision)
        {
            Play(nowUs);
        }

        // Reading a pin costs more than all the rest, and 120 ms is no longer than a deliberate press.
        if (nowUs >= _pollDueUs)
        {
            _pollDueUs = nowUs + PollUs;
            if (_button != null && _button.Poll(nowUs / 1000) == ButtonEvent.Pressed)
            {
                _alarms.PressAlarmButton();
            }
        }
    }

    public void Recover()
    {
        _alarm = new AlarmTone(state);
        _dueUs = 0;
    }

    private void Play(long nowUs)
    {
        AlarmTone alarm = _alarm;
        alarm.Advance(nowUs);
        bool hasBeatTone = _settings.BeatTone.Value != 0 && alarm.LeavesRoom;
        int otherHz = hasBeatTone ? _beat.NextFrequencyHz() : 0;
        if (nowUs < _startNoteEndUs || _startNoteEndUs == 0)
        {
            _startNoteEndUs = _startNoteEndUs == 0 ? nowUs + StartNoteUs : _startNoteEndUs;
            otherHz = StartHz;
        }

        devices.Buzzer?.Play(alarm.IsInBurst ? alarm.FrequencyHz : otherHz);
        _revision = _alarms.Revision + _settings.Revision;
        _dueUs = hasBeatTone || otherHz != 0 ? nowUs : alarm.NextChangeUs;
    }
}
