using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>One parameter's part of the sidebar: its name, unit, limits and numbers.</summary>
internal abstract class Tile(MonitorState state, Painter painter)
{
    protected const int Left = Layout.SidebarX + 1;
    protected const int Right = Layout.SidebarX + Layout.SidebarWidth - 1;
    protected const int StatusWidth = 62;

    protected readonly MonitorState State = state;
    protected readonly Painter Painter = painter;

    private const int LimitWidth = 16;

    private bool _hasLabels;
    private int _settingsRevision = -1;

    /// <summary>Queues whatever has changed. True if there is more to do at once.</summary>
    public bool Paint()
    {
        if (!_hasLabels)
        {
            _hasLabels = true;
            PaintLabels();
            return true;
        }

        if (_settingsRevision != State.Settings.Revision)
        {
            _settingsRevision = State.Settings.Revision;
            PaintLimits(State.Settings);
        }

        PaintValues();
        return false;
    }

    protected abstract void PaintLabels();

    protected abstract void PaintLimits(MonitorSettings settings);

    protected abstract void PaintValues();

    protected void PaintRule(int y) => Painter.Fill(Layout.SidebarX, y, Layout.SidebarWidth, 1, Palette.Rule);

    protected void PaintLimitPair(int y, Setting low, Setting high)
    {
        Painter.Small(Left, y, LimitWidth, high.Value.ToString(), Ink.Grey);
        Painter.Small(Left, y + Layout.SmallLine, LimitWidth, low.Value.ToString(), Ink.Grey);
    }

    /// <summary>A number stands on the colour of the alarm that it is in.</summary>
    protected Ink InkFor(long alarmMask, Ink usual)
    {
        long active = State.Alarms.ActiveMask & alarmMask;
        return active == 0 ? usual : Palette.BannerOf(State.Alarms.HighestOf(active));
    }
}
