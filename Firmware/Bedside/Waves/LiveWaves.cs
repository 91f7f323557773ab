using System;
using NanoMonitor.Drivers.Display;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>
/// The live waves, on one time axis: every column shows the same instant of each signal, by the master clock.
/// Whether or not they are shown, the first lead and a pulse go into the record that event waveforms are cut from.
/// </summary>
internal sealed class LiveWaves(PatientSignals signals, Painter painter, WaveRecord record)
{
    // The tops of the lanes.
    public const int Ecg2Y = EcgTrace.Height;
    public const int PlethY = Ecg2Y + EcgTrace.Height + 1;
    public const int PressureY = PlethY + SlowTrace.Height + 1;
    public const int BreathY = PressureY + SlowTrace.Height + 1;

    // The upper and the lower lane. The leads change places while only the second is on, since every view has the upper.
    public EcgTrace Ecg1 = new(signals.Ecg1, painter.Inks.Green);
    public EcgTrace Ecg2 = new(signals.Ecg2, painter.Inks.Green);

    public readonly SlowTrace Pleth = new PlethTrace(signals.Infrared, painter.Inks.Cyan);
    public readonly SlowTrace Pressure = new PressureTrace(signals.Arterial, painter.Inks.Red);
    public readonly SlowTrace Breath = new BreathTrace(signals.Impedance, painter.Inks.Yellow);

    /// <summary>When the next step can be drawn.</summary>
    public long DueUs;

    // From the start of a step until its last sample has come out of the slowest FIFO.
    private const int LagUs = Trace.StepUs + 360_000;
    private const int SweepGapColumns = 7;
    private const int PaceMarkRows = 10;

    private readonly Ili9341 _lcd = painter.Lcd;
    private WaveView _view;
    private int _column;
    private int _window;
    private long _nextPace;
    private bool _areLeadsSwapped;

    public bool IsFirstLead(EcgTrace trace) => trace.Signal == signals.Ecg1;

    /// <summary>Starts at the left of a band that has been cleared.</summary>
    public void Show(WaveView view)
    {
        _view = view;
        _column = 0;
        _window = -1;
        Interrupt();
    }

    /// <summary>In an overload the first lead is coarser, and the second lead and respiration are left out.</summary>
    public void Step(long nowUs, bool isOverloaded)
    {
        if (nowUs - DueUs > WaveRecord.SpanMs * 1000)
        {
            DueUs = nowUs;
            record.Clear();
            Ecg1.Interrupt();
            Interrupt();
        }

        if (_areLeadsSwapped != (signals.Ecg1.State != SensorState.Live && signals.Ecg2.State == SensorState.Live))
        {
            SwapLeads();
        }

        long timeUs = DueUs - LagUs;
        DueUs += Trace.StepUs;
        bool scrolls = _view == WaveView.Scroll;
        int columnBytes = scrolls ? Layout.Height * 2 : EcgTrace.Height * 2;
        byte[] buffer = _lcd.Buffer;
        byte[] columns = record.Columns;
        int at = record.AddStep((timeUs + Trace.StepUs) / 1000);
        bool recordsPleth = signals.Infrared.State == SensorState.Live;
        if (scrolls)
        {
            Array.Clear(buffer, 0, Trace.StepColumns * columnBytes);
            Pleth.Draw(timeUs, buffer, PlethY * 2, columnBytes, recordsPleth ? columns : null, at);
            Pressure.Draw(timeUs, buffer, PressureY * 2, columnBytes, recordsPleth ? null : columns, at);
            if (isOverloaded)
            {
                Ecg2.Interrupt();
                Breath.Interrupt();
            }
            else
            {
                Ecg2.Draw(timeUs, buffer, Ecg2Y * 2, columnBytes, null, 0);
                Breath.Draw(timeUs, buffer, BreathY * 2, columnBytes, null, 0);
            }
        }
        else
        {
            // For the record only: its pixels are wiped.
            (recordsPleth ? Pressure : Pleth).Interrupt();
            (recordsPleth ? Pleth : Pressure).Draw(timeUs, buffer, 0, 0, columns, at);
            Array.Clear(buffer, 0, (Trace.StepColumns + SweepGapColumns) * columnBytes);
        }

        Ecg1.IsCoarse = isOverloaded;
        Ecg1.Draw(timeUs, buffer, 0, columnBytes, columns, at);
        if (_nextPace != signals.Pace.Count)
        {
            MarkPacing(timeUs / 1000, columnBytes);
        }

        if (scrolls)
        {
            Scroll();
        }
        else if (_view == WaveView.Sweep)
        {
            Sweep();
        }
    }

    // The traces that not every view draws.
    private void Interrupt()
    {
        Ecg2.Interrupt();
        Pleth.Interrupt();
        Pressure.Interrupt();
        Breath.Interrupt();
    }

    private void SwapLeads()
    {
        EcgTrace upper = Ecg2;
        Ecg2 = Ecg1;
        Ecg1 = upper;
        Ecg1.Interrupt();
        Ecg2.Interrupt();
        Ecg2.IsCoarse = false;
        _areLeadsSwapped = !_areLeadsSwapped;
    }

    private void MarkPacing(long startMs, int columnBytes)
    {
        PaceMarks pace = signals.Pace;
        _nextPace = pace.Count - _nextPace > PaceMarks.Capacity ? pace.Count - PaceMarks.Capacity : _nextPace;
        for (; _nextPace < pace.Count && pace.TimeMsAt(_nextPace) < startMs + (Trace.StepUs / 1000); _nextPace++)
        {
            long sinceMs = pace.TimeMsAt(_nextPace) - startMs;
            if (sinceMs >= 0)
            {
                int origin = ((int)sinceMs / WaveRecord.ColumnMs * columnBytes) + ((EcgTrace.Height - PaceMarkRows) * 2);
                Array.Copy(painter.Inks.White.Strip, Ink.SolidOffset, _lcd.Buffer, origin, PaceMarkRows * 2);
            }
        }
    }

    // The oldest columns are scrolled round to the right-hand edge and overwritten. The window is kept open between steps.
    private void Scroll()
    {
        Ili9341 lcd = _lcd;
        int column = _column;
        if (column == 0 || _window != lcd.WindowNumber)
        {
            lcd.Open(Layout.BandX + column, 0, Layout.BandWidth - column, Layout.Height);
            _window = lcd.WindowNumber;
        }

        lcd.Send(Trace.StepColumns * Layout.Height * 2);
        _column = (column + Trace.StepColumns) % Layout.BandWidth;
        lcd.ScrollTo(Layout.BandX + _column);
    }

    private void Sweep()
    {
        int left = Layout.BandWidth - _column;
        int width = left < Trace.StepColumns + SweepGapColumns ? left : Trace.StepColumns + SweepGapColumns;
        _lcd.Open(Layout.BandX + _column, 0, width, EcgTrace.Height);
        _lcd.Send(width * EcgTrace.Height * 2);
        _column = (_column + Trace.StepColumns) % Layout.BandWidth;
    }
}
