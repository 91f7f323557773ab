using System;
using NanoMonitor.Drivers.Display;
using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>
/// The live waves, on one time axis: every column shows the same instant of each signal, by the master clock.
/// Whether or not they are shown, the first lead and a pulse go into the record that event waveforms are cut from.
/// </summary>
internal sealed class LiveWaves(PatientSignals signals, Ili9341 lcd, WaveRecord record)
{
    // The tops of the lanes.
    public const int Ecg2Y = EcgTrace.Height;
    public const int PlethY = Ecg2Y + EcgTrace.Height + 1;
    public const int PressureY = PlethY + SlowTrace.Height + 1;
    public const int BreathY = PressureY + SlowTrace.Height + 1;

    // The upper and the lower lane. The leads change places while only the second is on, since every view has the upper.
    public EcgTrace Ecg1 = new(signals.Ecg1, Palette.Run(Ink.Green, EcgTrace.Height));
    public EcgTrace Ecg2 = new(signals.Ecg2, Palette.Run(Ink.Green, EcgTrace.Height));
    public bool AreLeadsSwapped;

    public readonly SlowTrace Pleth = new PlethTrace(signals.Infrared, Ink.Cyan);
    public readonly SlowTrace Pressure = new PressureTrace(signals.Arterial, Ink.Red);
    public readonly SlowTrace Breath = new BreathTrace(signals.Impedance, Ink.Yellow);

    /// <summary>When to call <see cref="Advance"/> next.</summary>
    public long DueUs;

    // From the start of a step until its last sample has come out of the slowest FIFO.
    private const int LagUs = Trace.StepUs + 360_000;
    private const int BandColumnBytes = Layout.Height * 2;
    private const int StripColumnBytes = EcgTrace.Height * 2;
    private const int SweepGapColumns = 7;
    private const int PaceMarkRows = 10;

    private WaveView _view;
    private int _column;
    private int _window;
    private long _stepDueUs;
    private long _nextPace;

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

        if (AreLeadsSwapped != (signals.Ecg1.State != SensorState.Live && signals.Ecg2.State == SensorState.Live))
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
        int recordAt = record.AddStep((timeUs + Trace.StepUs) / 1000);
        Ecg1.IsCoarse = isOverloaded;
        if (_view != WaveView.Scroll)
        {
            Sweep(timeUs, recordAt, wipesAhead: isLast);
            return;
        }

        DrawLanes(timeUs, recordAt, isOverloaded);

        // The oldest columns are overwritten, and then scrolled round to the right-hand edge. The window stays open.
        int column = _column;
        if (column == 0 || _window != lcd.WindowNumber)
        {
            lcd.Open(Layout.BandX + column, 0, Layout.BandWidth - column, Layout.Height);
            _window = lcd.WindowNumber;
        }

        lcd.Send(Trace.StepColumns * BandColumnBytes);
        _column = column = (column + Trace.StepColumns) % Layout.BandWidth;
        if (isLast)
        {
            lcd.ScrollTo(Layout.BandX + column);
        }
    }

    private void DrawLanes(long timeUs, int at, bool isOverloaded)
    {
        byte[] buffer = lcd.Buffer;
        byte[] columns = record.Columns;
        Array.Clear(buffer, 0, Trace.StepColumns * BandColumnBytes);
        Ecg1.Draw(timeUs, buffer, 0, BandColumnBytes, columns, at);
        if (isOverloaded)
        {
            Ecg2.Interrupt();
            Breath.Interrupt();
            SlowTrace pulse = OnlyPulse();
            pulse.Draw(timeUs, buffer, (pulse == Pleth ? PlethY : PressureY) * 2, BandColumnBytes, columns, at);
        }
        else
        {
            bool recordsPleth = Pleth.Signal.State == SensorState.Live;
            Ecg2.Draw(timeUs, buffer, Ecg2Y * 2, BandColumnBytes, null, 0);
            Pleth.Draw(timeUs, buffer, PlethY * 2, BandColumnBytes, recordsPleth ? columns : null, at);
            Pressure.Draw(timeUs, buffer, PressureY * 2, BandColumnBytes, recordsPleth ? null : columns, at);
            Breath.Draw(timeUs, buffer, BreathY * 2, BandColumnBytes, null, 0);
        }

        if (_nextPace != signals.Pace.Count)
        {
            MarkPacing(timeUs / 1000, BandColumnBytes);
        }
    }

    // The pulse is drawn for the record only, and so is the lead while the waves are hidden.
    private void Sweep(long timeUs, int recordAt, bool wipesAhead)
    {
        OnlyPulse().Draw(timeUs, lcd.Buffer, 0, 0, record.Columns, recordAt);
        Array.Clear(lcd.Buffer, 0, (Trace.StepColumns + SweepGapColumns) * StripColumnBytes);
        Ecg1.Draw(timeUs, lcd.Buffer, 0, StripColumnBytes, record.Columns, recordAt);
        if (_nextPace != signals.Pace.Count)
        {
            MarkPacing(timeUs / 1000, StripColumnBytes);
        }

        if (_view == WaveView.Hidden)
        {
            return;
        }

        int left = Layout.BandWidth - _column;
        if (_column == 0 || _window != lcd.WindowNumber)
        {
            lcd.Open(Layout.BandX + _column, 0, left, EcgTrace.Height);
        }

        lcd.Send(IntMath.Min(left, wipesAhead ? Trace.StepColumns + SweepGapColumns : Trace.StepColumns) * StripColumnBytes);
        _window = wipesAhead ? -1 : lcd.WindowNumber;
        _column = (_column + Trace.StepColumns) % Layout.BandWidth;
    }

    // The pulse that goes into the record. The other rests.
    private SlowTrace OnlyPulse()
    {
        bool isPleth = Pleth.Signal.State == SensorState.Live;
        (isPleth ? Pressure : Pleth).Interrupt();
        return isPleth ? Pleth : Pressure;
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
        AreLeadsSwapped = !AreLeadsSwapped;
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
                Array.Copy(InkStrip.Of(Ink.White), InkStrip.SolidOffset, lcd.Buffer, origin, PaceMarkRows * 2);
            }
        }
    }
}
