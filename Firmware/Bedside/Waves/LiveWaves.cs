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

    /// <summary>When to call <see cref="Advance"/> next.</summary>
    public long DueUs;

    // From the start of a step until its last sample has come out of the slowest FIFO.
    private const int LagUs = Trace.StepUs + 360_000;
    private const int SweepGapColumns = 7;
    private const int PaceMarkRows = 10;

    private readonly Ili9341 _lcd = painter.Lcd;
    private WaveView _view;
    private int _column;
    private int _window;
    private long _stepDueUs;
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

    /// <summary>
    /// In an overload the first lead is coarser, only one pulse is drawn beside it, and the band moves two steps at a time.
    /// </summary>
    public void Advance(long nowUs, bool isOverloaded)
    {
        if (nowUs - _stepDueUs > WaveRecord.SpanMs * 1000)
        {
            _stepDueUs = nowUs - (nowUs % Trace.StepUs);
            record.Clear();
            Ecg1.Interrupt();
            Interrupt();
        }

        if (_areLeadsSwapped != (signals.Ecg1.State != SensorState.Live && signals.Ecg2.State == SensorState.Live))
        {
            SwapLeads();
        }

        if (isOverloaded && nowUs >= _stepDueUs + Trace.StepUs)
        {
            Step(isOverloaded, isLast: false);
        }

        Step(isOverloaded, isLast: true);

        DueUs = isOverloaded ? _stepDueUs + Trace.StepUs : _stepDueUs;
    }

    private void Step(bool isOverloaded, bool isLast)
    {
        long timeUs = _stepDueUs - LagUs;
        _stepDueUs += Trace.StepUs;
        bool scrolls = _view == WaveView.Scroll;
        int columnBytes = scrolls ? Layout.Height * 2 : EcgTrace.Height * 2;
        byte[] buffer = _lcd.Buffer;
        byte[] columns = record.Columns;
        int at = record.AddStep((timeUs + Trace.StepUs) / 1000);
        bool recordsPleth = signals.Infrared.State == SensorState.Live;
        if (scrolls)
        {
            Array.Clear(buffer, 0, Trace.StepColumns * columnBytes);
            if (isOverloaded)
            {
                Ecg2.Interrupt();
                Breath.Interrupt();
                (recordsPleth ? Pressure : Pleth).Interrupt();
                (recordsPleth ? Pleth : Pressure).Draw(timeUs, buffer, (recordsPleth ? PlethY : PressureY) * 2, columnBytes, columns, at);
            }
            else
            {
                Pleth.Draw(timeUs, buffer, PlethY * 2, columnBytes, recordsPleth ? columns : null, at);
                Pressure.Draw(timeUs, buffer, PressureY * 2, columnBytes, recordsPleth ? null : columns, at);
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

        if (_view == WaveView.Hidden)
        {
            return;
        }

        // In the scrolling view the oldest columns are overwritten, and then scrolled round to the right-hand edge.
        Send(scrolls ? Layout.Height : EcgTrace.Height, gapColumns: isLast && !scrolls ? SweepGapColumns : 0);
        if (isLast && scrolls)
        {
            _lcd.ScrollTo(Layout.BandX + _column);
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

    // The window is kept open for the next step, unless a gap has been wiped ahead of this one.
    private void Send(int height, int gapColumns)
    {
        Ili9341 lcd = _lcd;
        int column = _column;
        int left = Layout.BandWidth - column;
        if (column == 0 || _window != lcd.WindowNumber)
        {
            lcd.Open(Layout.BandX + column, 0, left, height);
        }

        lcd.Send((left < Trace.StepColumns + gapColumns ? left : Trace.StepColumns + gapColumns) * height * 2);
        _window = gapColumns == 0 ? lcd.WindowNumber : -1;
        _column = (column + Trace.StepColumns) % Layout.BandWidth;
    }
}
