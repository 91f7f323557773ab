using NanoMonitor.Firmware.Remote.Streaming;

namespace NanoMonitor.Bench.Recorder;

/// <summary>A record's signals: those that the stream sends as samples, and two more.</summary>
internal enum Column
{
    Ecg1 = RecordKind.Ecg1,
    Ecg2 = RecordKind.Ecg2,
    Arterial = RecordKind.Arterial,
    Red = RecordKind.Red,
    Infrared = RecordKind.Infrared,
    Impedance = RecordKind.Impedance,
    Pace,
    Temperature,
}

/// <summary>Receives one row of a <see cref="SampleGrid"/>, by <see cref="Column"/>.</summary>
internal delegate void RowWriter(ReadOnlySpan<int> row);

/// <summary>
/// Puts signals that run on clocks of their own onto one grid of 200 rows a second. It holds only the last few seconds,
/// since each signal arrives a little late; what never arrives stays <see cref="Missing"/>.
/// </summary>
internal sealed class SampleGrid
{
    public const int RateHz = 200;
    public const int Missing = int.MinValue;

    private const int RowUs = 1_000_000 / RateHz;
    private const int Rows = 1024;
    private const int Columns = (int)Column.Temperature + 1;

    // Neighbours further apart than this many intervals have lost samples between them.
    private const double JoinedIntervals = 1.6;

    private readonly int[] _cells = [.. Enumerable.Repeat(Missing, Rows * Columns)];
    private readonly (double Row, int Value)[] _latest = [.. Enumerable.Repeat((double.NegativeInfinity, 0), Columns)];
    private long _nextRow;

    /// <param name="block">The samples.</param>
    /// <param name="firstUs">The time of the first on the record's clock.</param>
    public void Add(SampleBlock block, long firstUs)
    {
        double firstRow = (double)firstUs / RowUs;
        if (block.Signal is RecordKind.Ecg1 or RecordKind.Ecg2)
        {
            AddUnchanged((Column)block.Signal, block.Samples, firstRow);
        }
        else
        {
            AddInterpolated((Column)block.Signal, block.Samples, firstRow, (double)block.SpanUs / RowUs / block.Samples.Length);
        }
    }

    /// <summary>Gives a column one value from a time on, for a while: one row at least.</summary>
    public void Hold(Column column, int value, long fromUs, long forUs)
    {
        long first = (fromUs + (RowUs / 2)) / RowUs;
        for (long row = first; row <= first + (forUs / RowUs); row++)
        {
            Set(column, row, value);
        }
    }

    /// <summary>Hands over the rows before a time, but no more than a limit. False if some are left.</summary>
    public bool Release(long beforeUs, int limit, RowWriter write)
    {
        for (long end = Math.Min(beforeUs / RowUs, _nextRow + limit); _nextRow < end; _nextRow++)
        {
            var row = _cells.AsSpan((int)(_nextRow % Rows) * Columns, Columns);
            if (row[(int)Column.Pace] == Missing && row[(int)Column.Ecg1] != Missing)
            {
                row[(int)Column.Pace] = 0;
            }

            write(row);
            row.Fill(Missing);
        }

        return _nextRow >= beforeUs / RowUs;
    }

    // Interpolating at the ECG's own rate would blunt the QRS. Instead a sample is repeated or dropped whenever the chip's
    // clock has drifted a whole row from the grid.
    private void AddUnchanged(Column column, int[] samples, double firstRow)
    {
        var (lastRow, lastValue) = _latest[(int)column];
        long row = (long)(Math.Abs(firstRow - lastRow - 1) < 1 ? lastRow + 1 : Math.Round(firstRow));
        if (row == lastRow + 2)
        {
            Set(column, row - 1, lastValue);
        }

        foreach (int sample in samples)
        {
            Set(column, row++, sample);
        }

        _latest[(int)column] = (row - 1, samples[^1]);
    }

    private void AddInterpolated(Column column, int[] samples, double firstRow, double intervalRows)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            var (lastRow, lastValue) = _latest[(int)column];
            double sampleRow = firstRow + (i * intervalRows);
            double apart = sampleRow - lastRow;
            if (apart > 0 && apart < Math.Min(JoinedIntervals * intervalRows, RateHz))
            {
                for (long row = (long)Math.Floor(lastRow) + 1; row <= sampleRow; row++)
                {
                    Set(column, row, (int)Math.Round(double.Lerp(lastValue, samples[i], (row - lastRow) / apart)));
                }
            }

            _latest[(int)column] = (sampleRow, samples[i]);
        }
    }

    private void Set(Column column, long row, int value)
    {
        if (row >= _nextRow && row < _nextRow + Rows)
        {
            _cells[((int)(row % Rows) * Columns) + (int)column] = value;
        }
    }
}
