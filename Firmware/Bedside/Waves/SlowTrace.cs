using System;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.History;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>
/// The pleth, the pressure or the respiration, at one sample a column. Its scale widens at once for a wave that leaves the lane,
/// and narrows after a whole review period of a small one. Samples are within ±2^24.
/// </summary>
internal abstract class SlowTrace(Signal signal, Ink ink, int reviewSteps) : Trace(signal)
{
    public const int Height = 40;

    /// <summary>The values at the lane's edges.</summary>
    public int Low;
    public int High;

    /// <summary>Whether a lower value is drawn higher.</summary>
    protected bool IsInverted;

    private const int BottomRow = Height - 1;

    private readonly byte[] _strip = ink.Strip;
    private readonly int _columnSamplesQ2 = (ColumnUs << 2) / signal.NominalIntervalUs;
    private int _steps;
    private int _least;
    private int _most;

    /// <summary>Draws a step on a cleared buffer. If there is a record, also notes each column in it.</summary>
    public void Draw(long timeUs, byte[] buffer, int origin, int columnBytes, byte[]? record, int recordAt)
    {
        int strideQ2 = _columnSamplesQ2;
        int indexQ2 = Locate(timeUs, (StepColumns * strideQ2) >> 2) << 2;
        if (indexQ2 < 0)
        {
            return;
        }

        int[] samples = Signal.Samples;
        int mask = Signal.Mask;
        int last = LastRow;
        if (last == 0 && (High == Low || _steps == 0))
        {
            _least = _most = samples[indexQ2 >> 2];
            Fit(_least, _most);
        }

        int least = _least;
        int most = _most;
        int topValue = IsInverted ? Low : High;
        int span = IsInverted ? High - Low : Low - High;
        int value = 0;
        for (int endQ2 = indexQ2 + (StepColumns * strideQ2); indexQ2 < endQ2; indexQ2 += strideQ2)
        {
            value = samples[(indexQ2 >> 2) & mask];
            least = value < least ? value : least;
            most = value > most ? value : most;
            int row = 1 + ((value - topValue) * (BottomRow - 1) / span);
            row = row < 1 ? 1 : row > BottomRow ? BottomRow : row;
            if (row > last && last != 0)
            {
                Array.Copy(_strip, Ink.SolidOffset, buffer, origin + last + last + 2, (row - last) << 1);
            }
            else
            {
                Array.Copy(_strip, Ink.SolidOffset, buffer, origin + row + row, row < last ? (last - row) << 1 : 2);
            }

            if (record != null)
            {
                record[recordAt + WaveRecord.PulseRow] = (byte)row;
                recordAt += WaveRecord.ColumnBytes;
            }

            last = row;
            origin += columnBytes;
        }

        LastRow = last;
        _least = least;
        _most = most;
        if (least < Low || most > High)
        {
            Fit(least < Low ? least : Low + ((High - Low) >> 4), most > High ? most : High - ((High - Low) >> 4));
        }

        if (++_steps >= reviewSteps)
        {
            Review(value);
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

    private void Review(int latest)
    {
        int low = Low;
        int high = High;
        Fit(_least, _most);
        if ((High - Low) * 4 > (high - low) * 3)
        {
            Low = low;
            High = high;
        }

        _steps = 0;
        _least = _most = latest;
    }
}
