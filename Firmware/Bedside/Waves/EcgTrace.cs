using System;
using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.History;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>
/// An ECG lead. Each column spans the extremes of its samples, so no peak is lost. A tall ECG is shrunk to fit, but a
/// small one is never enlarged: noise on a flat line must not look like a rhythm. It is copied from a run of its colour.
/// </summary>
internal sealed class EcgTrace(Signal signal, byte[] run) : Trace(signal)
{
    public const int Height = 58;
    public const int BaselineRow = 38;
    public const int FullSizeUvPerRow = 40;

    /// <summary>How many times the size has been halved.</summary>
    public int Halvings;

    /// <summary>Reads only every other sample, which may take a little off a sharp peak.</summary>
    public bool IsCoarse;

    private const int ColumnFifths = 32;
    private const int LevelUv = 2 * FullSizeUvPerRow;
    private const int MaxHalvings = 2;
    private const int BottomRow = Height - 1;

    // The size is reviewed about every 4 s. One clipped beat does not change it.
    private const int ReviewSteps = 25;
    private const int ClippedColumnsToShrink = 3;

    // Between these rows, the trace would fit with room to spare at twice the size.
    private const int RoomyTopRow = BaselineRow - 15;
    private const int RoomyBottomRow = BaselineRow + 7;

    private int _steps;
    private int _clippedColumns;
    private bool _isRoomy;

    /// <summary>Draws a step on a cleared buffer. If there is a record, also notes each column in it.</summary>
    public void Draw(long timeUs, byte[] buffer, int origin, int columnBytes, byte[]? record, int recordAt)
    {
        int index = Locate(timeUs);
        if (index < 0)
        {
            return;
        }

        int[] samples = Signal.Samples;
        int mask = Signal.Mask;
        int stride = IsCoarse ? 2 : 1;
        int uvPerRow = FullSizeUvPerRow << Halvings;

        // Each column starts from the last sample of the one before, which joins them. Places are in fifths of a sample.
        int uv = samples[LastRow == 0 ? index : (index - 1) & mask];
        int fifths = (index * StepColumns) - 1;
        int stepEnd = origin + (StepColumns * columnBytes);
        do
        {
            int lowUv = uv;
            int highUv = uv = samples[(index = (fifths += ColumnFifths) / StepColumns) & mask];
            if (highUv < lowUv)
            {
                highUv = lowUv;
                lowUv = uv;
            }

            // No QRS can hide between samples 20 ms apart, so where three such lie level the rest need not be read.
            int middleUv = samples[(index - 3) & mask];
            if (middleUv - lowUv > LevelUv || highUv - middleUv > LevelUv)
            {
                int inner = ((fifths - ColumnFifths) / StepColumns) + stride;
                do
                {
                    if ((middleUv = samples[inner & mask]) > highUv)
                    {
                        highUv = middleUv;
                    }
                    else if (middleUv < lowUv)
                    {
                        lowUv = middleUv;
                    }
                }
                while ((inner += stride) < index);
            }

            int top = BaselineRow - (highUv / uvPerRow);
            int bottom = BaselineRow - (lowUv / uvPerRow);
            if (top < RoomyTopRow || bottom > RoomyBottomRow)
            {
                _isRoomy = false;
                if (top < 1 || bottom > BottomRow)
                {
                    _clippedColumns++;
                    top = IntMath.Clamp(top, 1, BottomRow);
                    bottom = IntMath.Clamp(bottom, 1, BottomRow);
                }
            }

            Array.Copy(run, 0, buffer, origin + top + top, (bottom - top + 1) << 1);
            if (record != null)
            {
                record[recordAt] = (byte)(top | (Halvings << WaveRecord.HalvingsShift));
                record[recordAt + WaveRecord.EcgBottom] = (byte)bottom;
                recordAt += WaveRecord.ColumnBytes;
            }
        }
        while ((origin += columnBytes) < stepEnd);

        LastRow = BaselineRow;
        if (++_steps == ReviewSteps)
        {
            ReviewSize();
        }
    }

    private void ReviewSize()
    {
        Halvings += _clippedColumns >= ClippedColumnsToShrink && Halvings < MaxHalvings ? 1 : _isRoomy && Halvings > 0 ? -1 : 0;
        _steps = _clippedColumns = 0;
        _isRoomy = true;
    }
}
