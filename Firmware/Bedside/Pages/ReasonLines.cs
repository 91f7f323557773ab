using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>Why an alarm was raised or withheld, in two lines above the hint.</summary>
internal static class ReasonLines
{
    public const int Y = Layout.HintY - (2 * Layout.SmallLine);

    private const int LineCharacters = 40;

    public static void Paint(Painter painter, AlarmEvent? alarm)
    {
        string text = alarm == null ? "" : (alarm.WasWithheld ? "Withheld. " : "") + ReasonText.Of(alarm.Reason, alarm.Value);
        int end = text.Length <= LineCharacters ? text.Length : text.Substring(0, LineCharacters + 1).LastIndexOf(' ');
        painter.Small(2, Y, Layout.PageWidth - 2, text.Substring(0, end), painter.Inks.White);
        painter.Small(2, Y + Layout.SmallLine, Layout.PageWidth - 2, end < text.Length ? text.Substring(end + 1) : "", painter.Inks.White);
    }
}
