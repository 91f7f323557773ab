using NanoMonitor.Drivers.Buttons;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Bedside.Pages;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Bedside.Screen;

/// <summary>Draws, keeps the patient's history and reads the Next and Select buttons. Runs every 40 ms.</summary>
public sealed class ScreenStage : IStage
{
    /// <summary>Left alone for this long, any screen but the trends gives way to the waves, and an open setting is dropped.</summary>
    public const int IdleMs = 60_000;

    /// <summary>Null on a board with no LCD.</summary>
    public readonly PatientHistory? History;

    private readonly MonitorState _state;
    private readonly BedsideDevices _devices;
    private readonly Display? _display;
    private long _idleAtMs;

    // Until these times there is nothing to do. With no LCD, they never come.
    private long _pollDueUs = long.MaxValue;
    private long _drawDueUs = long.MaxValue;

    public ScreenStage(MonitorState state, BedsideDevices devices)
    {
        _state = state;
        _devices = devices;
        if (devices.Lcd != null)
        {
            History = new PatientHistory(state);
            _display = new Display(state, devices.Lcd, History);
            devices.NotMonitoredPainter = _display.PaintNotMonitored;
            _pollDueUs = _drawDueUs = 0;
        }
    }

    public ScreenId Screen => _display == null ? ScreenId.Waves : _display.Page.Id;

    public void Service(long nowUs)
    {
        if (nowUs >= _pollDueUs)
        {
            _pollDueUs = nowUs + Buttons.PollUs;
            BedsideDevices devices = _devices;
            long nowMs = _state.Log.NowMs;
            ButtonEvent next = devices.NextButton == null ? ButtonEvent.None : devices.NextButton.Poll(nowMs);
            ButtonEvent select = devices.SelectButton == null ? ButtonEvent.None : devices.SelectButton.Poll(nowMs);
            if (next != ButtonEvent.None || select != ButtonEvent.None)
            {
                Obey(_display!, next, select);
            }
        }

        if (nowUs < _drawDueUs)
        {
            return;
        }

        Display display = _display!;
        if (_devices.LcdWasBorrowed)
        {
            _devices.LcdWasBorrowed = false;
            display.Restart();
        }

        // The history keeps pace with the waves.
        if (!display.MovesWaves(nowUs))
        {
            _drawDueUs = display.Draw(nowUs);
        }
        else if (History!.Update(nowUs) || (display.Page.Id > ScreenId.Trends && _state.Log.NowMs >= _idleAtMs))
        {
            display.GoHome();
        }
    }

    public void Recover() => _display?.Restart();

    private void Obey(Display display, ButtonEvent next, ButtonEvent select)
    {
        if (next == ButtonEvent.Pressed || (next == ButtonEvent.Repeated && display.Page.NextRepeats))
        {
            Open(display, display.Page.OnNext());
        }

        if (select == ButtonEvent.Pressed || (select == ButtonEvent.Repeated && display.Page.SelectRepeats))
        {
            Open(display, display.Page.OnSelect());
        }

        Buttons.ReportStuck(_devices, _state.Alarms);
    }

    private void Open(Display display, Page page)
    {
        _idleAtMs = _state.Log.NowMs + IdleMs;
        _drawDueUs = 0;
        display.Open(page);
    }
}
