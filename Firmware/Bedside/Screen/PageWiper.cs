using NanoMonitor.Drivers.Display;
using NanoMonitor.Firmware.Bedside.Drawing;

namespace NanoMonitor.Firmware.Bedside.Screen;

/// <summary>Clears the page's area a slice at a time. In the painter's queue, a job this long would hold up the alarm rows.</summary>
internal sealed class PageWiper(Ili9341 lcd)
{
    private const int ColumnBytes = Layout.Height * 2;
    private const int SendColumns = Ili9341.BufferBytes / ColumnBytes;
    private const int SliceColumns = 5 * SendColumns;

    private int _x;
    private int _window = -1;

    /// <summary>True once it is all clear.</summary>
    public bool WipeSlice()
    {
        if (_window != lcd.WindowNumber)
        {
            lcd.Open(_x, 0, Layout.PageWidth - _x, Layout.Height);
            _window = lcd.WindowNumber;
        }

        lcd.Flood(Palette.Black, Ili9341.BufferBytes);
        for (int end = _x + SliceColumns; _x < end && _x < Layout.PageWidth; _x += SendColumns)
        {
            lcd.Send((Layout.PageWidth - _x < SendColumns ? Layout.PageWidth - _x : SendColumns) * ColumnBytes);
        }

        return _x >= Layout.PageWidth;
    }
}
