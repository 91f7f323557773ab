using NanoMonitor.Drivers.Buttons;
using NanoMonitor.Drivers.Display;
using NanoMonitor.Drivers.Sound;

namespace NanoMonitor.Firmware.Core.Hardware;

public delegate void NoticePainter();

/// <summary>
/// The drivers of the LCD, buzzer and buttons, shared by the bedside stages and the factory test.
/// What is null is not wired on that board.
/// </summary>
public sealed class BedsideDevices(BoardHardware hardware)
{
    public readonly Ili9341? Lcd =
        hardware.Lcd == null || hardware.LcdDataCommand == null ? null : new(hardware.Lcd, hardware.LcdDataCommand);

    public readonly Buzzer? Buzzer = hardware.Buzzer == null ? null : new(hardware.Buzzer);
    public readonly Button? AlarmButton = hardware.AlarmButton == null ? null : new(hardware.AlarmButton);
    public readonly Button? NextButton = hardware.NextButton == null ? null : new(hardware.NextButton);
    public readonly Button? SelectButton = hardware.SelectButton == null ? null : new(hardware.SelectButton);

    /// <summary>The factory test has drawn on the LCD. The screen clears this when it runs again, and repaints.</summary>
    public bool LcdWasBorrowed;

    /// <summary>Writes the words of <see cref="ShowNotMonitored"/>. The screen supplies it, since it has the fonts.</summary>
    public NoticePainter? NotMonitoredPainter;

    private const int BarWidth = Ili9341.Width / 8;

    /// <summary>For entering factory mode: silences the buzzer and shows "PATIENT NOT MONITORED". Blocks for up to 0.4 s.</summary>
    public void ShowNotMonitored()
    {
        Buzzer?.Play(0);
        ShowPattern(LcdPattern.Black);
        NotMonitoredPainter?.Invoke();
    }

    /// <summary>For factory mode only. Blocks for up to 0.3 s.</summary>
    public void ShowPattern(LcdPattern pattern)
    {
        if (Lcd == null)
        {
            return;
        }

        LcdWasBorrowed = true;
        while (!Lcd.Start(hardware.Clock.NowUs()))
        {
            hardware.Clock.Sleep(10);
        }

        Lcd.SetScrollArea(0, Ili9341.Width);

        // RGB565, in the orders that LcdPattern gives.
        int[] solids = [0x0000, 0xFFFF, 0xF800, 0x07E0, 0x001F];
        int[] bars = [0xFFFF, 0xFFE0, 0x07FF, 0x07E0, 0xF81F, 0xF800, 0x001F, 0x0000];
        for (int bar = 0; bar < bars.Length; bar++)
        {
            Lcd.Fill(bar * BarWidth, 0, BarWidth, Ili9341.Height, pattern == LcdPattern.Bars ? bars[bar] : solids[(int)pattern]);
        }

        Lcd.SwitchOn();
    }
}
