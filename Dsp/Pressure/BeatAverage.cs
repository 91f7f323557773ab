namespace NanoMonitor.Dsp.Pressure;

/// <summary>Systolic, diastolic and mean pressure, in 0.1 mmHg, over the beats that ended in the last six seconds.</summary>
internal sealed class BeatAverage
{
    private const int Seconds = 6;

    // A row of sums for each second, then a row of their totals.
    private const int BeatsColumn = 0;
    private const int SystolicColumn = 1;
    private const int DiastolicColumn = 2;
    private const int SamplesColumn = 3;
    private const int PressureColumn = 4;
    private const int Columns = 5;
    private const int Totals = Seconds * Columns;

    private readonly int[] _sums = new int[Totals + Columns];
    private int _row;

    public int Beats => _sums[Totals + BeatsColumn];

    // These three need at least one beat.
    public int SystolicDeciMmHg => _sums[Totals + SystolicColumn] / _sums[Totals + BeatsColumn];

    public int DiastolicDeciMmHg => _sums[Totals + DiastolicColumn] / _sums[Totals + BeatsColumn];

    public int MeanDeciMmHg => _sums[Totals + PressureColumn] / _sums[Totals + SamplesColumn];

    public void Clear() => System.Array.Clear(_sums, 0, _sums.Length);

    public void Add(PressureSpan beat)
    {
        Add(BeatsColumn, 1);
        Add(SystolicColumn, beat.Highest);
        Add(DiastolicColumn, beat.Lowest);
        Add(SamplesColumn, beat.Count);
        Add(PressureColumn, beat.Sum);
    }

    /// <summary>Drops the oldest second's beats.</summary>
    public void StartSecond()
    {
        int[] sums = _sums;
        int row = _row = (_row + Columns) % Totals;
        for (int column = 0; column < Columns; column++)
        {
            sums[Totals + column] -= sums[row + column];
            sums[row + column] = 0;
        }
    }

    private void Add(int column, int amount)
    {
        _sums[_row + column] += amount;
        _sums[Totals + column] += amount;
    }
}
