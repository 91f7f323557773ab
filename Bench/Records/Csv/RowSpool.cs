using System.Runtime.InteropServices;

namespace NanoMonitor.Bench.Records.Csv;

/// <summary>A table's numbers in a temporary file, so that text is parsed once, memory stays flat, and any row can be reached.</summary>
internal sealed class RowSpool(int columns) : IDisposable
{
    private const int BlockValues = 1 << 13;

    private readonly FileStream _file = new(
        Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, BlockValues * sizeof(double),
        FileOptions.DeleteOnClose);

    private readonly double[] _block = new double[BlockValues / columns * columns];

    public long Rows { get; private set; }

    /// <summary>Adds a row. All rows are added before any is read.</summary>
    public void Add(ReadOnlySpan<double> row)
    {
        _file.Write(MemoryMarshal.AsBytes(row));
        Rows++;
    }

    public void Read(int column, long firstRow, Span<double> values)
    {
        _file.Position = firstRow * columns * sizeof(double);
        while (!values.IsEmpty)
        {
            int rows = Math.Min(values.Length, _block.Length / columns);
            _file.ReadExactly(MemoryMarshal.AsBytes(_block.AsSpan(0, rows * columns)));
            for (int row = 0; row < rows; row++)
            {
                values[row] = _block[(row * columns) + column];
            }

            values = values[rows..];
        }
    }

    public IEnumerable<double> Column(int column)
    {
        double[] values = new double[BlockValues];
        for (long first = 0; first < Rows; first += values.Length)
        {
            int count = (int)Math.Min(values.Length, Rows - first);
            Read(column, first, values.AsSpan(0, count));
            for (int i = 0; i < count; i++)
            {
                yield return values[i];
            }
        }
    }

    public void Dispose() => _file.Dispose();
}
