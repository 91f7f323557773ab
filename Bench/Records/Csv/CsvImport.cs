using CsvHelper;

namespace NanoMonitor.Bench.Records.Csv;

/// <summary>Reads every row of a table into a spool, cell after cell. The time column, if there is one, is stored in seconds.</summary>
internal sealed class CsvImport
{
    private readonly string _path;
    private readonly CsvLayout _layout;
    private readonly CsvNumbers _numbers;
    private readonly double[] _values;
    private double _lastSeconds = double.NegativeInfinity;

    // A line of words is a footer if nothing follows it, and a fault if samples do.
    private RecordingException? _unlessFooter;

    public CsvImport(string path, CsvLayout layout, ReadOptions options)
    {
        _path = path;
        _layout = layout;
        _values = new double[layout.Columns.Count];
        Defects = new string?[_values.Length];
        _numbers = new CsvNumbers(options.DecimalMark ?? DecimalMarkOf(layout));
        Time = options.RateHz == null ? CsvTimeColumn.Find(path, layout, _numbers, options) : null;
    }

    public CsvTimeColumn? Time { get; }

    /// <summary>The first cell of each column that is not a number. It matters only if the column is used.</summary>
    public string?[] Defects { get; }

    /// <summary>The first row's time, as the file has it.</summary>
    public string? FirstTime { get; private set; }

    public void CopyTo(Spool<double> spool, CancellationToken cancellation)
    {
        using var rows = new CsvRows(TextFile.Open(_path), _layout.Separator);
        try
        {
            int lastWidth = 0;
            for (long count = 0; rows.Next() is { } cells; count++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (count >= _layout.RowsBeforeData && IsSamples(cells, rows.Line))
                {
                    if (cells.Length < lastWidth && !rows.RowEndsWithNewLine)
                    {
                        throw Problem(rows.Line, "the file is cut off in the middle of this row");
                    }

                    lastWidth = cells.Length;
                    Parse(cells, rows.Line);
                    Array.ForEach(_values, spool.Add);
                }
            }
        }
        catch (CsvHelperException)
        {
            throw Problem(rows.Line, "a cell never ends; a quotation mark may be missing");
        }
    }

    // Where no cell proves the mark, it is a point, unless commas in numbers or semicolons between them suggest otherwise.
    private static char? DecimalMarkOf(CsvLayout layout)
    {
        var numbers = layout.Sample.SelectMany(row => row).Where(CsvNumbers.IsNumber).ToList();
        return CsvNumbers.MarkOf(numbers) ?? (layout.Separator == ";" || numbers.Exists(cell => cell.Contains(',')) ? null : '.');
    }

    private static string NotNumber(string cell, string what) => CsvNumbers.IsAmbiguous(cell)
        ? $"{SafeText.Quote(cell)} could have a decimal mark or a thousands separator; give --decimal point or --decimal comma"
        : $"{SafeText.Quote(cell)} is not {what}";

    /// <summary>False for a comment, a repeated heading and a line of words.</summary>
    private bool IsSamples(string[] cells, int line)
    {
        string lead = cells.ElementAtOrDefault(Time?.Index ?? 0) ?? "";
        if (lead is [>= '0' and <= '9', ..] || (lead != "" && CsvNumbers.IsMissing(lead) && cells.Any(CsvNumbers.IsNumber)))
        {
            return true;
        }

        if (cells[0].StartsWith('#') || _layout.HeadingRows.Any(heading => heading.SequenceEqual(cells)))
        {
            return false;
        }

        bool isWords = Time != null
            ? !CsvNumbers.IsNumber(lead) && !CsvClock.IsClock(lead) && cells[0] is [not (>= '0' and <= '9'), ..]
            : !cells.Any(CsvNumbers.IsNumber) && !cells.All(CsvNumbers.IsMissing);
        _unlessFooter ??= isWords ? Problem(line, $"{SafeText.Quote(cells[0])} is not a row of samples") : null;
        return !isWords;
    }

    private void CheckWidth(string[] cells, int line)
    {
        string? hint = cells.Length > _values.Length && cells.Skip(_values.Length).Any(cell => cell != "")
            ? "numbers with decimal commas need quotes or another separator"
            : cells.Length < _values.Length && _layout.Separator == CsvRows.Spaces
            ? "with spaces for separators, a name with a space needs quotes"
            : null;
        if (hint != null)
        {
            throw Problem(line, $"{cells.Length} cells under {_values.Length} headings; {hint}");
        }
    }

    private void Parse(string[] cells, int line)
    {
        if (_unlessFooter != null)
        {
            throw _unlessFooter;
        }

        CheckWidth(cells, line);
        for (int i = 0; i < _values.Length; i++)
        {
            string cell = i < cells.Length ? cells[i] : "";
            if (i == Time?.Index)
            {
                _values[i] = ParseTime(Time, cell, line);
            }
            else if (Defects[i] != null || !_numbers.TryParse(cell, out _values[i]))
            {
                _values[i] = double.NaN;
                Defects[i] ??= CsvNumbers.IsMissing(cell)
                    ? null
                    : $"line {line}, column {_layout.Columns[i].Name}: {NotNumber(cell, "a number")}";
            }
        }
    }

    private double ParseTime(CsvTimeColumn time, string cell, int line)
    {
        const string OrRate = "; to ignore the times, give the samples a second with --rate";
        FirstTime ??= cell;
        return _lastSeconds = !time.TryParse(cell, out double seconds) ? throw Problem(line, NotNumber(cell, "a time" + OrRate))
            : seconds < _lastSeconds ? throw Problem(line, $"the time goes back, to {SafeText.Quote(cell)}{OrRate}")
            : seconds;
    }

    private RecordingException Problem(int line, string text) => new(_path, $"line {line}: {text}");
}
