using System;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.History;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>
/// The pleth, the pressure or the respiration, at one sample a column. Its scale widens at once for a wave that leaves the lane,
/// and narrows after a whole review period of a small one. Samples are within ±2^24.
/// </summary>
internal abstract class SlowTrace(Signal signal, Ink ink, int reviewSteps) : Trace(signal)
{
    public const int Height = 40;

    /// <summary>The values at the lane's edges. They are the wrong way round until the first sample.</summary>
    public int Low = 1;
    public int High;

    /// <summary>Whether a lower value is drawn higher.</summary>
    protected bool IsInverted;

    /// <summary>Whether the scale moves in whole notches. One that drops lifts the trace, so the line is broken there.</summary>
    protected virtual bool HasNotches => false;

    private const int RowSteps = Height - 2;
    private const int NarrowAtPercent = 55;

    private readonly byte[] _run = Palette.Run(ink, Height);
    private int _steps;

    // The extremes since the last review, which the scale always takes in.
    private int _least = int.MaxValue;
    private int _most = int.MinValue;

    // A value's row is (value * RowSteps + _bias) / _span.
    private int _bias;
    private int _span;

    /// <summary>Draws a step on a cleared buffer. If there is a record, also notes each column in it.</summary>
    public void Draw(long timeUs, byte[] buffer, int origin, int columnBytes, byte[]? record, int recordAt)
    {
        // Places are in fifths of a sample.
        int fifths = Locate(timeUs) * StepColumns;
        if (fifths < 0)
        {
            return;
        }

        int[] samples = Signal.Samples;
        int mask = Signal.Mask;
        int stride = StepSamples;
        int last = LastRow;
        int least = _least;
        int most = _most;
        int bias = _bias;
        int span = _span;
        byte[] run = _run;
        int value;
        int end = fifths + (StepColumns * stride);
        do
        {
            if ((value = samples[(fifths / StepColumns) & mask]) < least || value > most)
            {
                _least = least = value < least ? value : least;
                _most = most = value > most ? value : most;
                if (value < Low || value > High)
                {
                    last = value < Low && HasNotches ? 0 : last;
                    Widen();
                    bias = _bias;
                    span = _span;
                }
            }

            // The column reaches from this row to the one next to the last.
            int row = ((value * RowSteps) + bias) / span;
            if (row < last)
            {
                Array.Copy(run, 0, buffer, origin + row + row, (last - row) << 1);
            }
            else if (row == last || last == 0)
            {
                Array.Copy(run, 0, buffer, origin + row + row, 2);
            }
            else
            {
                Array.Copy(run, 0, buffer, origin + last + last + 2, (row - last) << 1);
            }

            if (record != null)
            {
                record[recordAt + WaveRecord.PulseRow] = (byte)row;
                recordAt += WaveRecord.ColumnBytes;
            }

            last = row;
            origin += columnBytes;
        }
        while ((fifths += stride) < end);

        LastRow = last;
        if (++_steps >= reviewSteps && Review(value))
        {
            // A break in the line, so that the change of scale is not taken for a wave.
            LastRow = 0;
            if (record != null)
            {
                record[recordAt - WaveRecord.ColumnBytes + WaveRecord.PulseRow] = 0;
            }
        }
    }

    /// <summary>Sets <see cref="Low"/> and <see cref="High"/>, apart, so that they take in these values.</summary>
    protected abstract void Fit(int least, int most);

    /// <summary>Leaves a margin, and keeps a wave smaller than <paramref name="leastSpan"/> from filling the lane.</summary>
    protected void FitAround(int least, int most, int leastSpan)
    {
        int span = most - least;
        int margin = (span < leastSpan ? (leastSpan - span) >> 1 : 0) + (span >> 4) + 1;
        Low = least - margin;
        High = most + margin;
    }

    // The other edge stays about where it is.
    private void Widen()
    {
        int margin = (High - Low) >> 4;
        bool isFirst = High < Low;
        Fit(isFirst || _least < Low + margin ? _least : Low + margin, isFirst || _most > High - margin ? _most : High - margin);
        Orient();
    }

    private void Orient()
    {
        _span = IsInverted ? High - Low : Low - High;
        _bias = _span - ((IsInverted ? Low : High) * RowSteps);
    }

    // True if the scale has narrowed.
    private bool Review(int latest)
    {
        int low = Low;
        int high = High;
        Fit(_least, _most);
        bool narrows = (High - Low) * 100L <= (high - low) * (long)NarrowAtPercent;
        Low = narrows ? Low : low;
        High = narrows ? High : high;
        Orient();
        _steps = 0;
        _least = _most = latest;
        return narrows;
    }
}
