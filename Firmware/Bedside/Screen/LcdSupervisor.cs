using NanoMonitor.Drivers.Display;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Screen;

/// <summary>
/// Starts the LCD, and reads its set-up back every 2 s. One that has died or lost its set-up raises an alarm that
/// can be heard, and is started again until it answers.
/// </summary>
internal sealed class LcdSupervisor(AlarmManager alarms, Painter painter)
{
    /// <summary>It is lit and answering, and may be drawn on.</summary>
    public bool IsRunning;

    /// <summary>When <see cref="Service"/> next has work.</summary>
    public long DueUs;

    private const int CheckEveryUs = 2_000_000;
    private const int RetryAfterUs = 1_500_000;

    private readonly Ili9341 _lcd = painter.Lcd;
    private bool _isClearing;

    /// <summary>A reset blanks the LCD, so whatever went wrong leaves no frozen number on it.</summary>
    public void Restart()
    {
        painter.Abandon();
        _lcd.Restart();
        IsRunning = _isClearing = false;
        DueUs = 0;
    }

    /// <summary>True when the LCD has just come on, blank.</summary>
    public bool Service(long nowUs)
    {
        if (IsRunning)
        {
            Check(nowUs);
        }
        else if (!_isClearing && _lcd.Start(nowUs))
        {
            _isClearing = true;
            _lcd.SetScrollArea(Layout.BandX, Layout.BandWidth);
            painter.Fill(0, 0, Ili9341.Width, Ili9341.Height, Palette.Black);
        }
        else if (!painter.IsIdle)
        {
            painter.DrawSlice();
        }
        else if (_isClearing)
        {
            _lcd.SwitchOn();
            Check(nowUs);
            return IsRunning;
        }

        return false;
    }

    private void Check(long nowUs)
    {
        IsRunning = _lcd.CheckNextRegister();
        alarms.Set(AlarmId.DisplayFault, !IsRunning);
        if (!IsRunning)
        {
            Restart();
        }

        DueUs = nowUs + (IsRunning ? CheckEveryUs : RetryAfterUs);
    }
}
