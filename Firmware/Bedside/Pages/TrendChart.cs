using System;
using NanoMonitor.Drivers.Display;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.History;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>
/// The four trend lanes over one span, drawn from left to right a few columns at a time. A pass also finds each lane's extremes,
/// and is repeated if they call for another scale.
/// </summary>
internal sealed class TrendChart
{
    public const int Width = 2 * TrendTier.Periods;
    public const int X = Layout.PageWidth - Width;
    public const int Y = Layout.BodyY;
    public const int Height = TrendTier.Lanes * TrendScale.Height;

    public readonly int Minutes;

    private const int ColumnBytes = Height * 2;
    private const int SliceColumns = 8;
    private const int MarkBytes = 4;

    private readonly Painter _painter;
    private readonly Trends _trends;
    private readonly TrendTier _tier;
    private readonly int _periods;
    private readonly TrendScale[] _scales;
    private int _firstPeriod;
    private int _column = Width;

    // Bit n: lane n's labels are out of date.
    private int _staleLabels;

    public TrendChart(Painter painter, Trends trends, int minutes)
    {
        Minutes = minutes;
        _painter = painter;
        _trends = trends;
        _tier = trends.TierFor(minutes);
        _periods = ((minutes * 60) + _tier.PeriodSeconds - 1) / _tier.PeriodSeconds;
        _scales =
        [
            new(TrendLane.HeartRate, Ink.Green, usualLow: 20, usualHigh: 60, notch: 10),
            new(TrendLane.Spo2, Ink.Cyan, usualLow: 90, usualHigh: 100, notch: 10),
            new(TrendLane.Pressure, Ink.Red, usualLow: 60, usualHigh: 140, notch: 20),
            new(TrendLane.Temperature, Ink.White, usualLow: 110, usualHigh: 130, notch: 10),
        ];
        Refit();
    }

    public void BeginPass()
    {
        _firstPeriod = _tier.Newest + 1 - _periods;
        _column = 0;
    }

    /// <summary>The column of a time; negative if it is before the span.</summary>
    public int ColumnOf(int seconds)
    {
        int period = (seconds / _tier.PeriodSeconds) - _firstPeriod;
        return period < 0 ? -1 : period >= _periods ? Width - 1 : ((2 * period) + 1) * Width / (2 * _periods);
    }

    /// <summary>Does the next part of the pass. False if it is over.</summary>
    public bool Paint()
    {
        if (_column < Width)
        {
            DrawColumns();
            if (_column == Width && Refit())
            {
                _column = 0;
            }

            return true;
        }

        for (int lane = 0; _staleLabels != 0; lane++)
        {
            if (((_staleLabels >> lane) & 1) != 0)
            {
                _staleLabels ^= 1 << lane;
                _scales[lane].PaintLabels(_painter, Y);
                return true;
            }
        }

        return false;
    }

    private bool Refit()
    {
        int changed = 0;
        for (int lane = 0; lane < _scales.Length; lane++)
        {
            changed |= _scales[lane].Refit() ? 1 << lane : 0;
        }

        _staleLabels |= changed;
        return changed != 0;
    }

    private void DrawColumns()
    {
        Ili9341 lcd = _painter.Lcd;
        byte[] buffer = lcd.Buffer;
        DrawGrid(buffer);
        int lastPeriod = int.MinValue;
        for (int i = 0; i < SliceColumns; i++)
        {
            // A period that the ring has dropped since the pass began is left blank.
            int period = _firstPeriod + ((_column + i) * _periods / Width);
            if (period == lastPeriod)
            {
                Array.Copy(buffer, (i - 1) * ColumnBytes, buffer, i * ColumnBytes, ColumnBytes);
            }
            else if (period >= 0 && period > _tier.Newest - TrendTier.Periods)
            {
                DrawPeriod(buffer, i * ColumnBytes, period % TrendTier.Periods * TrendTier.PeriodBytes);
            }

            lastPeriod = period;
        }

        DrawCuffReadings(buffer);
        lcd.Open(X + _column, Y, SliceColumns, Height);
        lcd.Send(SliceColumns * ColumnBytes);
        _column += SliceColumns;
    }

    // A line under each lane.
    private static void DrawGrid(byte[] buffer)
    {
        Array.Clear(buffer, 0, ColumnBytes);
        for (int end = TrendScale.Height * 2; end <= ColumnBytes; end += TrendScale.Height * 2)
        {
            buffer[end - 2] = Palette.Rule >> 8;
            buffer[end - 1] = Palette.Rule & 0xFF;
        }

        for (int done = ColumnBytes; done < SliceColumns * ColumnBytes; done *= 2)
        {
            Array.Copy(buffer, 0, buffer, done, done);
        }
    }

    private void DrawPeriod(byte[] buffer, int origin, int at)
    {
        byte[] values = _tier.Values;
        for (int lane = 0; lane < TrendTier.Lanes; lane++, at += 2, origin += TrendScale.Height * 2)
        {
            int low = values[at];
            if (low == 0)
            {
                continue;
            }

            TrendScale scale = _scales[lane];
            int bottom = scale.RowOf(low) * 2;
            int top = values[at + 1] == low ? bottom : scale.RowOf(values[at + 1]) * 2;
            if (lane == (int)TrendLane.Pressure)
            {
                Array.Copy(scale.Run, 0, buffer, origin + bottom, MarkBytes);
                bottom = top;
            }

            Array.Copy(scale.Run, 0, buffer, origin + top, bottom - top + MarkBytes);
        }
    }

    // Each is a white bar from diastolic to systolic.
    private void DrawCuffReadings(byte[] buffer)
    {
        Trends trends = _trends;
        TrendScale scale = _scales[(int)TrendLane.Pressure];
        for (int slot = 0; slot < trends.CuffCount && slot < Trends.CuffCapacity; slot++)
        {
            int column = ColumnOf(trends.CuffSeconds[slot]) - _column;
            if (column >= 0 && column < SliceColumns)
            {
                int top = scale.RowOf(trends.CuffSystolic[slot]) * 2;
                int bottom = scale.RowOf(trends.CuffDiastolic[slot]) * 2;
                int origin = (column * ColumnBytes) + ((int)TrendLane.Pressure * TrendScale.Height * 2);
                Array.Copy(InkStrip.Of(Ink.White), InkStrip.SolidOffset, buffer, origin + top, bottom - top + MarkBytes);
            }
        }
    }
}
