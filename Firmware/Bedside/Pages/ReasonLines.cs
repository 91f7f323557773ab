using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>Why an alarm was raised or withheld, in two lines above the hint.</summary>
public static class ReasonLines
{
    public const int Y = Layout.HintY - (2 * Layout.SmallLine);
    public const int Width = Layout.PageWidth - 2;

    private const int LineCharacters = 42;

    public static string[] Of(Reason reason, int value, bool wasWithheld)
    {
        string text = (wasWithheld ? "Withheld. " : "") + ReasonText.Of(reason, value);
        int end = text.Length <= LineCharacters ? text.Length : text.Substring(0, LineCharacters + 1).LastIndexOf(' ');
        return [text.Substring(0, end), end < text.Length ? text.Substring(end + 1) : ""];
    }

    internal static void Paint(Painter painter, AlarmEvent? alarm)
    {
        string[] lines = alarm == null ? ["", ""] : Of(alarm.Reason, alarm.Value, alarm.WasWithheld);
        painter.Small(2, Y, Width, lines[0], Ink.White);
        painter.Small(2, Y + Layout.SmallLine, Width, lines[1], Ink.White);
    }
}
