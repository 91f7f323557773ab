using NanoMonitor.Drivers.Display;

namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>
/// The screen from left to right: a strip of labels, the band that the LCD scrolls, and the sidebar of alarms and numbers.
/// A page has the first two. The sidebar is the same on every page.
/// </summary>
public static class Layout
{
    public const int Height = Ili9341.Height;
    public const int BandX = 28;
    public const int BandWidth = 175;
    public const int PageWidth = BandX + BandWidth;
    public const int SidebarX = PageWidth + 2;
    public const int SidebarWidth = Ili9341.Width - SidebarX;

    /// <summary>The heights of a line of each lettering font.</summary>
    public const int SmallLine = 10;
    public const int TextLine = 14;

    // On the pages that keep a live ECG along the top.
    public const int HeadingY = 60;
    public const int BodyY = HeadingY + TextLine + 2;
    public const int HintY = Height - SmallLine;
}
