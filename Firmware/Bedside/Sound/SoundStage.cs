using NanoMonitor.Drivers.Buttons;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Bedside.Sound;

/// <summary>Plays the alarm and beat tones, and reads the Alarm button, so that neither depends on the screen.</summary>
public sealed class SoundStage(MonitorState state, BedsideDevices devices) : IStage
{
    // One note at every start proves the buzzer, and tells the room of a restart.
    private const int StartHz = 480;

    // A little short of a whole number of turns, which come every 40 ms.
    private const int StartNoteUs = 230_000;

    private readonly AlarmManager _alarms = state.Alarms;
    private readonly BeatTone _beat = new(state);
    private AlarmTone _alarm = new(state);
    private long _startNoteEndUs;
    private int _alarmsRevision;
    private int _settingsRevision;
    private long _dueUs;
    private long _pollDueUs;

    public void Service(long nowUs)
    {
        if (nowUs >= _dueUs || _alarmsRevision != _alarms.Revision)
        {
            Play(nowUs);
        }

        if (nowUs < _pollDueUs)
        {
            return;
        }

        _pollDueUs = nowUs + Buttons.PollUs;
        if (_settingsRevision != state.Settings.Revision)
        {
            _dueUs = 0;
        }

        Button? button = devices.AlarmButton;
        ButtonEvent press = button == null ? ButtonEvent.None : button.Poll(nowUs / 1000);
        if (press == ButtonEvent.Pressed)
        {
            _alarms.PressAlarmButton();
        }
        else if (press == ButtonEvent.StuckOrFreed)
        {
            Buttons.ReportStuck(devices, _alarms);
        }
    }

    public void Recover()
    {
        _alarm = new AlarmTone(state);
        state.IsBurstSounding = false;
        _dueUs = 0;
    }

    private void Play(long nowUs)
    {
        AlarmTone alarm = _alarm;
        alarm.Advance(nowUs);
        bool hasBeatTone = state.Settings.BeatTone.Value != 0 && alarm.LeavesRoom;
        int otherHz = hasBeatTone ? _beat.NextFrequencyHz() : 0;
        if (nowUs < _startNoteEndUs || _startNoteEndUs == 0)
        {
            _startNoteEndUs = _startNoteEndUs == 0 ? nowUs + StartNoteUs : _startNoteEndUs;
            otherHz = StartHz;
        }

        devices.Buzzer?.Play(alarm.IsInBurst ? alarm.FrequencyHz : otherHz);
        state.IsBurstSounding = alarm.IsInBurst;
        _alarmsRevision = _alarms.Revision;
        _settingsRevision = state.Settings.Revision;
        _dueUs = hasBeatTone || otherHz != 0 ? nowUs : alarm.NextChangeUs;
    }
}
