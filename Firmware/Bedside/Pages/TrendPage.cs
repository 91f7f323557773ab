using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>
/// The trends, with a mark under them for each stored event. Select picks the span, and then changes it.
/// Next moves the pick on to each marked event, newest first, where Select zooms.
/// </summary>
internal sealed class TrendPage(PageContext context) : Page(context, ScreenId.Trends)
{
    private const int MarksY = TrendChart.Y + TrendChart.Height + 1;
    private const int MarkHeight = 6;
    private const int MarkWidth = 3;
    private const int AxisY = MarksY + MarkHeight + 1;

    // A pass costs over a tenth of a second of the processor.
    private const int RedrawMs = 10_000;

    private readonly EventWaves _stored = context.History.EventWaves;
    private TrendChart? _chart;
    private long _redrawDueMs;
    private bool _picksSpan;
    private AlarmEvent? _picked;
    private bool _hasHeading;
    private bool _hasAxis;
    private int _marksRevision = -1;

    public override void Paint(long nowMs)
    {
        int minutes = State.Settings.TrendMinutes.Value;
        if (_chart == null || _chart.Minutes != minutes)
        {
            _chart = new TrendChart(Painter, Context.History.Trends, minutes);
            _hasHeading = _hasAxis = false;
            Redraw(_chart, nowMs);
        }
        else if (!_hasHeading)
        {
            _hasHeading = true;
            PaintHeading(_picked != null ? _picked.Title(State) : (_picksSpan ? "Span: " : "Trends, ") + TimeText.Span(minutes));
            PaintHints();
        }
        else if (!_chart.Paint() && !PaintMarks(_chart) && !PaintAxis(minutes) && nowMs >= _redrawDueMs)
        {
            Redraw(_chart, nowMs);
        }
    }

    public override Page OnNext()
    {
        if (!_picksSpan && _picked == null)
        {
            return new EventsPage(Context);
        }

        int slot = SlotToPick();
        _picked = slot < 0 ? null : _stored.Events[slot];
        _picksSpan = _hasHeading = false;
        _marksRevision = -1;
        return this;
    }

    public override Page OnSelect()
    {
        int slot = _picked == null ? -1 : _stored.SlotShowing(_picked.TimeMs);
        if (slot >= 0)
        {
            return new ZoomPage(Context, _picked!, slot, ScreenId.Trends);
        }

        if (_picksSpan)
        {
            Setting span = State.Settings.TrendMinutes;
            State.Settings.Change(span, SpanAfter(span.Value));
        }

        _picksSpan = true;
        _picked = null;
        _hasHeading = false;
        return this;
    }

    private static int SpanAfter(int minutes)
    {
        int[] spans = [1, 5, 15, 60, 120, 300, 720, 1440];
        foreach (int span in spans)
        {
            if (span > minutes)
            {
                return span;
            }
        }

        return spans[0];
    }

    private int SlotToPick() => _stored.SlotBefore(_picked == null ? long.MaxValue : _picked.TimeMs);

    private void PaintHints()
    {
        if (_picked == null && !_picksSpan)
        {
            PaintHint("events", "span and zoom");
        }
        else
        {
            PaintHint(SlotToPick() < 0 ? "done" : _picksSpan ? "marked events" : "earlier event", _picksSpan ? "change" : "zoom");
        }
    }

    private void Redraw(TrendChart chart, long nowMs)
    {
        chart.BeginPass();
        _redrawDueMs = nowMs + RedrawMs;
        _marksRevision = -1;
    }

    private bool PaintMarks(TrendChart chart)
    {
        if (_marksRevision == _stored.Revision)
        {
            return false;
        }

        _marksRevision = _stored.Revision;
        Painter.Fill(TrendChart.X, MarksY, TrendChart.Width, MarkHeight, Palette.Black);
        foreach (AlarmEvent? alarm in _stored.Events)
        {
            PaintMark(chart, alarm, MarkHeight / 2);
        }

        PaintMark(chart, _picked, MarkHeight);
        return true;
    }

    private void PaintMark(TrendChart chart, AlarmEvent? alarm, int height)
    {
        int column = alarm == null ? -1 : chart.ColumnOf((int)(alarm.TimeMs / 1000));
        if (column >= 0)
        {
            int x = TrendChart.X + (column * (TrendChart.Width - MarkWidth) / (TrendChart.Width - 1));
            Painter.Fill(x, MarksY, MarkWidth, height, Palette.ColourOf(Palette.TextOf(alarm!.Priority)));
        }
    }

    private bool PaintAxis(int minutes)
    {
        if (_hasAxis)
        {
            return false;
        }

        const int Third = TrendChart.Width / 3;
        Painter.Small(TrendChart.X, AxisY, Third, "-" + TimeText.Span(minutes), Ink.Grey);
        Painter.Small(TrendChart.X + Third, AxisY, Third, "-" + TimeText.HalfSpan(minutes), Ink.Grey, Align.Centre);
        Painter.Small(Layout.PageWidth - Third, AxisY, Third, "now", Ink.Grey, Align.Right);
        return _hasAxis = true;
    }
}
