using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Bedside.Pages;

internal enum LimitKey
{
    Lower,
    Raise,
    Apply,
    Cancel,
}

/// <summary>The four keys that take the heading's place while a limit is open. Next moves along them, and Select presses one.</summary>
internal sealed class LimitKeys(SettingGroup settings, Setting limit)
{
    public LimitKey Key;

    private const int Count = (int)LimitKey.Cancel + 1;

    // A limit with more values than this goes in fives.
    private const int FineRange = 40;
    private const int CoarseStep = 5;

    private readonly Shown _shown = new(Count);

    public static string NameOf(LimitKey key) => key switch
    {
        LimitKey.Lower => "Lower",
        LimitKey.Raise => "Raise",
        LimitKey.Apply => "Apply",
        _ => "Cancel",
    };

    public void MoveOn() => Key = (LimitKey)(((int)Key + 1) % Count);

    /// <summary>What Lower or Raise makes of a value. It stops at the end of the range, and short of the other limit of its pair.</summary>
    public int Step(int value)
    {
        int step = limit.Max - limit.Min > FineRange ? CoarseStep : 1;
        int next = Key == LimitKey.Raise ? ((value / step) + 1) * step : (value - 1) / step * step;
        return next >= limit.Min && next <= limit.Max && settings.Crossed(limit, next) == null ? next : value;
    }

    /// <summary>True if any had to be drawn.</summary>
    public bool Paint(Painter painter)
    {
        for (int key = 0; key < Count; key++)
        {
            Ink ink = key == (int)Key ? Ink.BlackOnCyan : Ink.Panel;
            if (_shown.Changes(key, (int)ink))
            {
                int x = key * Layout.PageWidth / Count;
                painter.Text(x, Layout.HeadingY, ((key + 1) * Layout.PageWidth / Count) - x, NameOf((LimitKey)key), ink, Align.Centre);
            }
        }

        return !painter.IsIdle;
    }
}
