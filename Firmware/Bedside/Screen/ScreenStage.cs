using NanoMonitor.Drivers.Buttons;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Bedside.Pages;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Bedside.Screen;

/// <summary>Draws, keeps the patient's history and reads the Next and Select buttons. Runs every 40 ms.</summary>
public sealed class ScreenStage : IStage
{
    /// <summary>Left alone for this long, any screen but the trends gives way to the waves, and an open setting is dropped.</summary>
    public const int IdleMs = 60_000;

    /// <summary>Null on a board with no LCD.</summary>
    public readonly PatientHistory? History;

    // Reading a pin is dear, and 120 ms is no longer than a deliberate press.
    private const int CallsPerPoll = 3;

    private readonly MonitorState _state;
    private readonly BedsideDevices _devices;
    private readonly Display? _display;
    private long _idleAtMs;
    private int _callsToPoll;
    private bool _isStuck;

    public ScreenStage(MonitorState state, BedsideDevices devices)
    {
        _state = state;
        _devices = devices;
        if (devices.Lcd != null)
        {
            History = new PatientHistory(state);
            _display = new Display(state, devices.Lcd, History);
            devices.NotMonitoredPainter = _display.PaintNotMonitored;
        }
    }

    public ScreenId Screen => _display == null ? ScreenId.Waves : _display.Page.Id;

    public void Service(long nowUs)
    {
        Display? display = _display;
        if (display == null)
        {
            return;
        }

        if (--_callsToPoll <= 0)
        {
            _callsToPoll = CallsPerPoll;
            ReadButtons(display, _state.Log.NowMs);
        }

        if (nowUs < display.DueUs)
        {
            return;
        }

        if (_devices.LcdWasBorrowed)
        {
            _devices.LcdWasBorrowed = false;
            display.Restart();
        }

        // The history keeps pace with the waves.
        if (display.Service(nowUs) && (History!.Update(nowUs) || (display.Page.Id > ScreenId.Trends && _state.Log.NowMs >= _idleAtMs)))
        {
            display.GoHome();
        }
    }

    public void Recover() => _display?.Restart();

    private void ReadButtons(Display display, long nowMs)
    {
        Button? next = _devices.NextButton;
        Button? select = _devices.SelectButton;
        Button? alarm = _devices.AlarmButton;
        ButtonEvent nextEvent = next == null ? ButtonEvent.None : next.Poll(nowMs);
        if (nextEvent == ButtonEvent.Pressed || (nextEvent == ButtonEvent.Repeated && display.Page.Id == ScreenId.Menu))
        {
            _idleAtMs = nowMs + IdleMs;
            display.Open(display.Page.OnNext());
        }

        if (select != null && select.Poll(nowMs) == ButtonEvent.Pressed)
        {
            _idleAtMs = nowMs + IdleMs;
            display.Open(display.Page.OnSelect());
        }

        bool isStuck = (next != null && next.IsStuck) || (select != null && select.IsStuck) || (alarm != null && alarm.IsStuck);
        if (isStuck != _isStuck)
        {
            _isStuck = isStuck;
            _state.Alarms.Set(AlarmId.ButtonStuck, isStuck);
        }
    }
}
