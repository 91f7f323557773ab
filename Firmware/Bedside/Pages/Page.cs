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

    /// <summary>Whether holding the button is like pressing it again and again.</summary>
    public bool NextRepeats;
    public bool SelectRepeats;

    protected const int PointerWidth = 8;

    protected readonly PageContext Context = context;
    protected readonly MonitorState State = context.State;
    protected readonly Painter Painter = context.Painter;

    private int _pointerY;
    private string? _heading;
    private string? _nextHint;
    private string? _selectHint;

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

    /// <summary>Moves the pointer of a list to the line at this height. True if it had to be drawn.</summary>
    protected bool PaintPointer(int y)
    {
        if (y == _pointerY)
        {
            return false;
        }

        if (_pointerY != 0)
        {
            Painter.Fill(0, _pointerY, PointerWidth, Layout.TextLine, Palette.Black);
        }

        _pointerY = y;
        Painter.Text(1, y, PointerWidth - 1, Symbol.Pointer, Ink.White);
        return true;
    }

    /// <summary>Call after drawing over the heading.</summary>
    protected void ForgetHeading() => _heading = null;

    /// <summary>Says what Next and Select do now.</summary>
    protected void PaintHint(string next, string select)
    {
        if (next != _nextHint || select != _selectHint)
        {
            _nextHint = next;
            _selectHint = select;
            string text = "Next: " + next + (select == "" ? "" : "     Select: " + select);
            Painter.Small(0, Layout.HintY, Layout.PageWidth, text, Ink.Panel, Align.Centre);
        }
    }
}
