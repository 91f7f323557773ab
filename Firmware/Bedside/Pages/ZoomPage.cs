using System;
using NanoMonitor.Drivers.Display;
using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Bedside.Waves;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>The stored ECG and pulse around an event, in two strips, with a line at the moment that the monitor acted.</summary>
internal sealed class ZoomPage : Page
{
    private const int StripHeight = EcgTrace.Height + SlowTrace.Height;
    private const int ColumnBytes = StripHeight * 2;
    private const int SliceColumns = Ili9341.BufferBytes / ColumnBytes;
    private const int SurveyColumns = WaveRecord.ColumnCount / 2;

    // The heading, the reason, and each strip's labels.
    private const int LabelSteps = 4;

    private readonly byte[] _green = Palette.Run(Ink.Green, EcgTrace.Height);
    private readonly byte[] _cyan = Palette.Run(Ink.Cyan, SlowTrace.Height);
    private readonly AlarmEvent _alarm;
    private readonly ScreenId _cameFrom;
    private readonly WaveRecord _waves;
    private readonly long _endMs;
    private readonly int _eventColumn;
    private int _halvings;
    private int _surveyed;
    private int _drawn;
    private int _labelStep;

    public ZoomPage(PageContext context, AlarmEvent alarm, int slot, ScreenId cameFrom)
        : base(context, ScreenId.Zoom)
    {
        _alarm = alarm;
        _cameFrom = cameFrom;
        _waves = context.History.EventWaves.Waves[slot];
        _endMs = _waves.EndMs;
        _eventColumn = WaveRecord.ColumnCount - ((int)(_endMs - alarm.TimeMs) / WaveRecord.ColumnMs);
    }

    public override void Paint(long nowMs)
    {
        // A new event may take the slot while it is being drawn. The rest is then left blank.
        bool isIntact = _waves.EndMs == _endMs;
        if (isIntact && _surveyed < WaveRecord.ColumnCount)
        {
            Survey();
        }
        else if (isIntact && _drawn < WaveRecord.ColumnCount)
        {
            DrawColumns();
        }
        else if (_labelStep < LabelSteps)
        {
            PaintLabels(_labelStep++);
        }
        else
        {
            PaintHint(Context.History.EventWaves.SlotBefore(_alarm.TimeMs) < 0 ? "back" : "earlier event", "back");
        }
    }

    public override Page OnNext()
    {
        EventWaves stored = Context.History.EventWaves;
        int slot = stored.SlotBefore(_alarm.TimeMs);
        return slot < 0 ? OnSelect() : new ZoomPage(Context, stored.Events[slot]!, slot, _cameFrom);
    }

    public override Page OnSelect() => _cameFrom == ScreenId.Trends ? new TrendPage(Context) : new EventsPage(Context);

    private static int YOf(int strip) => Layout.TextLine + (strip * StripHeight);

    // The ECG's size may have changed along the way. All of it is drawn at the smallest, so that one mark is true.
    private void Survey()
    {
        byte[] columns = _waves.Columns;
        int most = _halvings << WaveRecord.HalvingsShift;
        int at = _surveyed * WaveRecord.ColumnBytes;
        for (int end = at + (SurveyColumns * WaveRecord.ColumnBytes); at < end; at += WaveRecord.ColumnBytes)
        {
            most = columns[at] > most ? columns[at] : most;
        }

        _halvings = most >> WaveRecord.HalvingsShift;
        _surveyed += SurveyColumns;
    }

    private void DrawColumns()
    {
        Ili9341 lcd = Painter.Lcd;
        int x = _drawn % Layout.BandWidth;
        int count = IntMath.Min(Layout.BandWidth - x, SliceColumns);
        Array.Clear(lcd.Buffer, 0, count * ColumnBytes);
        if (_eventColumn >= _drawn && _eventColumn < _drawn + count)
        {
            // The line is taller than an ink's run, so it is drawn in halves.
            byte[] half = Palette.Run(Ink.Grey, StripHeight / 2);
            int origin = (_eventColumn - _drawn) * ColumnBytes;
            Array.Copy(half, 0, lcd.Buffer, origin, half.Length);
            Array.Copy(half, 0, lcd.Buffer, origin + half.Length, half.Length);
        }

        DrawEcg(lcd.Buffer, count * ColumnBytes);
        DrawPulse(lcd.Buffer, count * ColumnBytes);
        lcd.Open(Layout.BandX + x, YOf(_drawn / Layout.BandWidth), count, StripHeight);
        lcd.Send(count * ColumnBytes);
        _drawn += count;
    }

    private void DrawEcg(byte[] buffer, int end)
    {
        byte[] columns = _waves.Columns;
        int at = _drawn * WaveRecord.ColumnBytes;
        for (int origin = 0; origin < end; origin += ColumnBytes, at += WaveRecord.ColumnBytes)
        {
            int packed = columns[at];
            if (packed != 0)
            {
                int shrink = 1 << (_halvings - (packed >> WaveRecord.HalvingsShift));
                int top = EcgTrace.BaselineRow + (((packed & WaveRecord.RowMask) - EcgTrace.BaselineRow) / shrink);
                int bottom = EcgTrace.BaselineRow + ((columns[at + WaveRecord.EcgBottom] - EcgTrace.BaselineRow) / shrink);
                Array.Copy(_green, 0, buffer, origin + (top * 2), (bottom - top + 1) * 2);
            }
        }
    }

    private void DrawPulse(byte[] buffer, int end)
    {
        byte[] columns = _waves.Columns;
        int at = (_drawn * WaveRecord.ColumnBytes) + WaveRecord.PulseRow;
        int lastRow = _drawn == 0 ? 0 : columns[at - WaveRecord.ColumnBytes];
        for (int origin = EcgTrace.Height * 2; origin < end; origin += ColumnBytes, at += WaveRecord.ColumnBytes)
        {
            int row = columns[at];
            if (row != 0)
            {
                int rise = lastRow == 0 ? 0 : lastRow - row;
                int top = rise < 0 ? lastRow + 1 : row;
                Array.Copy(_cyan, 0, buffer, origin + (top * 2), rise == 0 ? 2 : rise < 0 ? rise * -2 : rise * 2);
            }

            lastRow = row;
        }
    }

    private void PaintLabels(int step)
    {
        if (step == 0)
        {
            Painter.Text(0, 0, Layout.PageWidth, " " + _alarm.Title(State), Ink.Panel);
        }
        else if (step == 1)
        {
            ReasonLines.Paint(Painter, _alarm);
        }
        else
        {
            int strip = step - 2;
            int startMs = ((strip * Layout.BandWidth) - _eventColumn) * WaveRecord.ColumnMs;
            Painter.Small(1, YOf(strip) + 2, WaveLabels.Width - 1, ((startMs - 500) / 1000).ToString() + " s", Ink.White);
            WaveLabels.PaintMark(Painter, YOf(strip), _halvings, Ink.Green);
            Painter.Small(1, YOf(strip) + EcgTrace.Height + 15, WaveLabels.Width - 1, "Pulse", Ink.Cyan);
        }
    }
}
