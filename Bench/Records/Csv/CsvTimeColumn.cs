namespace NanoMonitor.Bench.Records.Csv;

/// <summary>The column that says when each row was taken, and how to read it.</summary>
internal sealed class CsvTimeColumn
{
    // Bare numbers are seconds, unless no wave could be sampled so slowly.
    private const double LongestBareStep = 0.25;

    private readonly CsvNumbers _numbers;
    private readonly CsvClock? _clock;
    private readonly double _secondsPerUnit;

    private CsvTimeColumn(string path, CsvLayout layout, int index, CsvNumbers numbers, string? givenUnits)
    {
        Index = index;
        _numbers = numbers;
        var column = layout.Columns[index];
        var cells = CellsOf(layout, index).ToList();
        if (cells.Any(CsvClock.IsClock))
        {
            _clock = new CsvClock();
            return;
        }

        string units = givenUnits ?? column.TimeUnits;
        double[] times = [.. cells.Select(cell => numbers.TryParse(cell, out double time) ? time : double.NaN).Where(double.IsFinite)];
        double step = times.Zip(times.Skip(1), (a, b) => b - a).Where(step => step > 0).DefaultIfEmpty().Min();
        _secondsPerUnit = CsvColumn.SecondsIn(units) ?? (units == "" && step < LongestBareStep ? 1
            : throw new RecordingException(path, $"{SafeText.Quote(column.Name)} steps by {step:G6}, in units that are not clear; "
                + "give them with --time-units (s, ms or us), or the samples a second with --rate"));
    }

    public int Index { get; }

    /// <summary>Whether it holds hours and minutes, and not plain numbers.</summary>
    public bool IsClock => _clock != null;

    /// <summary>The column that the user named, or else the finest of those with a time's name or with clock times in them.</summary>
    public static CsvTimeColumn Find(string path, CsvLayout layout, CsvNumbers numbers, ReadOptions options)
    {
        var columns = layout.Columns.Index();
        var candidates = options.TimeColumn is { } wanted
            ? columns.Where(column => wanted == $"{column.Index + 1}"
                || column.Item.Name.Equals(CsvColumn.Parse(wanted).Name, StringComparison.OrdinalIgnoreCase))
            : columns.Where(column => column.Item.IsTime || CellsOf(layout, column.Index).Take(1).Any(CsvClock.IsClock));
        var finestFirst = candidates.Select(column => column.Index).OrderByDescending(i => CellsOf(layout, i).Distinct().Count());
        if (finestFirst.FirstOrDefault(-1) is >= 0 and int index)
        {
            return new CsvTimeColumn(path, layout, index, numbers, options.TimeUnits);
        }

        string called = options.TimeColumn == null ? "" : " called " + SafeText.Quote(options.TimeColumn);
        throw new RecordingException(path, $"no time column{called} among {SafeText.List(layout.Columns.Select(column => column.Name))}; "
            + "name it with --time, or give the samples a second with --rate");
    }

    public bool TryParse(string cell, out double seconds)
    {
        if (_clock != null)
        {
            return _clock.TryParse(cell, out seconds);
        }

        bool isNumber = _numbers.TryParse(cell, out double units);
        seconds = units * _secondsPerUnit;
        return isNumber && double.IsFinite(seconds);
    }

    private static IEnumerable<string> CellsOf(CsvLayout layout, int index) =>
        layout.Sample.Where(row => index < row.Length).Select(row => row[index]);
}
