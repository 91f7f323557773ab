using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Virtual.Bedside;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>What an operator does and sees at the front of the monitor.</summary>
internal static class Nurse
{
    public const double PressSeconds = 0.4;

    /// <summary>A for Alarm, N for Next and S for Select.</summary>
    public static ButtonModel Button(this BedsideModels front, char key) =>
        key switch { 'A' => front.AlarmButton, 'N' => front.NextButton, _ => front.SelectButton };

    public static Bed Press(this Bed bed, char key)
    {
        bed.Monitor.Board.Bedside.Button(key).Press();
        return bed.Run(PressSeconds);
    }

    /// <summary>The RGB565 colours of a rectangle, row after row.</summary>
    public static int[] Pixels(this Ili9341Model lcd, int x, int y, int width, int height) =>
        [.. Enumerable.Range(0, width * height).Select(i => lcd.PixelAt(x + (i % width), y + (i / width)))];
}
