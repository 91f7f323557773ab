using NanoMonitor.Drivers.Buttons;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Bedside.Sound;

/// <summary>Plays the alarm and beat tones, and reads the Alarm button, so that neither depends on the screen. Runs every 40 ms.</summary>
public sealed class SoundStage(MonitorState state, BedsideDevices devices) : IStage
{
    // One note at every start proves the buzzer, and tells the room of a restart.
    private const int StartHz = 480;
    private const int StartCalls = 6;

    private readonly Setting _beatToneOn = state.Settings.BeatTone;
    private readonly BeatTone _beat = new(state);
    private AlarmTone _alarm = new(state);
    private int _startCallsLeft = StartCalls;
    private int _playingHz;
    private bool _pollsButton;

    public void Service(long nowUs)
    {
        AlarmTone alarm = _alarm;
        alarm.Advance(nowUs);
        int frequencyHz = _beatToneOn.Value == 0 ? 0 : _beat.NextFrequencyHz();
        if (_startCallsLeft > 0)
        {
            _startCallsLeft--;
            frequencyHz = StartHz;
        }

        frequencyHz = alarm.IsInBurst ? alarm.FrequencyHz : frequencyHz;
        if ((frequencyHz | _playingHz) != 0)
        {
            _playingHz = frequencyHz;
            devices.Buzzer?.Play(frequencyHz);
        }

        // Reading a pin costs more than all the rest, and 80 ms is shorter than a press.
        _pollsButton = !_pollsButton;
        if (_pollsButton && devices.AlarmButton != null && devices.AlarmButton.Poll(state.Log.NowMs) == ButtonEvent.Pressed)
        {
            state.Alarms.PressAlarmButton();
        }
    }

    public void Recover() => _alarm = new AlarmTone(state);
}
