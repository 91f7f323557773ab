using System;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Waves;

namespace NanoMonitor.Firmware.Bedside.History;

/// <summary>The last 11.2 s of the first lead and of a pulse, as the rows at which they were drawn. A row of 0 is a gap.</summary>
public sealed class WaveRecord
{
    public const int ColumnCount = 2 * Layout.BandWidth;
    public const int ColumnMs = Trace.ColumnUs / 1000;
    public const int SpanMs = ColumnCount * ColumnMs;

    // A column is three bytes: the ECG's top row under the halvings of its size, its bottom row, and the pulse's row.
    public const int ColumnBytes = 3;
    public const int HalvingsShift = 6;
    public const int RowMask = (1 << HalvingsShift) - 1;
    public const int EcgBottom = 1;
    public const int PulseRow = 2;

    /// <summary>A ring. In a copy, the oldest column is first.</summary>
    public readonly byte[] Columns = new byte[ColumnCount * ColumnBytes];

    /// <summary>The end of the newest column.</summary>
    public long EndMs;

    private const int StepBytes = Trace.StepColumns * ColumnBytes;

    private int _oldest;

    /// <summary>Replaces the oldest step with a gap, and returns its place for the traces to fill in.</summary>
    public int AddStep(long endMs)
    {
        int at = _oldest;
        Array.Clear(Columns, at, StepBytes);
        _oldest = (at + StepBytes) % (ColumnCount * ColumnBytes);
        EndMs = endMs;
        return at;
    }

    public void Clear() => Array.Clear(Columns, 0, Columns.Length);

    public void CopyTo(WaveRecord copy)
    {
        Array.Copy(Columns, _oldest, copy.Columns, 0, Columns.Length - _oldest);
        Array.Copy(Columns, 0, copy.Columns, Columns.Length - _oldest, _oldest);
        copy.EndMs = EndMs;
    }
}
