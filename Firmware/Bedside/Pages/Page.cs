using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.Waves;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>
/// What is shown to the left of the sidebar. A page is made when it is opened, on a cleared area, so only one takes heap.
/// Each button returns the page to show next: itself, or a new one.
/// </summary>
internal abstract class Page(PageContext context, ScreenId id)
{
    public readonly ScreenId Id = id;

    protected readonly PageContext Context = context;
    protected readonly MonitorState State = context.State;
    protected readonly Painter Painter = context.Painter;

    private string? _heading;
    private string? _hint;

    public WaveView View => Id == ScreenId.Waves ? WaveView.Scroll : Id == ScreenId.Zoom ? WaveView.Hidden : WaveView.Sweep;

    /// <summary>Called while the painter is idle: queues or draws one small part of whatever is out of date.</summary>
    public virtual void Paint(long nowMs)
    {
    }

    public abstract Page OnNext();

    public abstract Page OnSelect();

    /// <summary>True if it had to be drawn.</summary>
    protected bool PaintHeading(string text)
    {
        if (text == _heading)
        {
            return false;
        }

        _heading = text;
        Painter.Text(0, Layout.HeadingY, Layout.PageWidth, " " + text, Ink.Panel);
        return true;
    }

    /// <summary>Says what Next and Select do. True if it had to be drawn.</summary>
    protected bool PaintHint(string text)
    {
        if (text == _hint)
        {
            return false;
        }

        _hint = text;
        Painter.Small(0, Layout.HintY, Layout.PageWidth, text, Ink.Panel, Align.Centre);
        return true;
    }
}
