namespace NanoMonitor.Bench.Records.Csv;

/// <summary>How a table is laid out, as its first rows show: its separator, its headings, and where its numbers start.</summary>
internal sealed class CsvLayout
{
    private const int SampleCharacters = 1 << 17;
    private const int SampleRows = 500;
    private const int MaxStrayZeros = 8;

    // In order of preference. The last is never found, and so reads a single column.
    private static readonly string[] Separators = ["\t", ";", "|", ",", CsvRows.Spaces, "\u001F"];

    private CsvLayout(string separator, List<string[]> rows)
    {
        Separator = separator;
        int heading = FindHeading(rows);
        bool hasUnitsRow = heading >= 0 && heading + 1 < rows.Count && rows[heading + 1].All(CsvColumn.IsUnits);
        RowsBeforeData = heading < 0 ? Math.Max(0, rows.FindIndex(row => row.All(IsValue))) : heading + (hasUnitsRow ? 2 : 1);
        Sample = rows[RowsBeforeData..];
        HeadingRows = heading < 0 ? [] : rows[heading..RowsBeforeData];
        string[] headings = heading < 0 ? [.. (Sample is [var first, ..] ? first : []).Select(_ => "")] : rows[heading];
        Columns = [.. (HasRowNames(headings) ? headings.Prepend("") : headings).Take(RecordLimits.MaxSignals + 1)
            .Select((text, i) => Column(text, hasUnitsRow ? rows[heading + 1].ElementAtOrDefault(i) : null, i))];
    }

    public string Separator { get; }

    public int RowsBeforeData { get; }

    public IReadOnlyList<CsvColumn> Columns { get; }

    /// <summary>The rows of names and of units, which come again where files were joined.</summary>
    public IReadOnlyList<string[]> HeadingRows { get; }

    /// <summary>The first rows of data.</summary>
    public IReadOnlyList<string[]> Sample { get; }

    public static CsvLayout Detect(string path)
    {
        string text = ReadStart(path);
        var best = Separators.Select(separator => new CsvLayout(separator, Split(text, separator))).MaxBy(layout => layout.Fit())!;
        return best.Columns.Count > RecordLimits.MaxSignals
            ? throw new RecordingException(path, $"more than {RecordLimits.MaxSignals} columns; each signal must be a column")
            : best.Sample.Any(row => row.Any(IsValue)) ? best
            : throw new RecordingException(path, string.IsNullOrWhiteSpace(text) ? "the file is empty" : "no rows of numbers found in it");
    }

    private static bool IsValue(string cell) => CsvNumbers.IsNumber(cell) || CsvClock.IsClock(cell);

    private static string ReadStart(string path)
    {
        using var reader = TextFile.Open(path);
        char[] buffer = new char[SampleCharacters];
        var text = buffer.AsSpan(0, reader.ReadBlock(buffer));
        string? kind = text switch
        {
            ['P', 'K', '\u0003', ..] => "a zip archive or a spreadsheet workbook; unpack it, or save it as CSV",
            ['\u001F', ..] => "a compressed (gzip) file; unpack it first",
            _ => text.TrimEnd('\0').Count('\0') > MaxStrayZeros ? "not a WFDB header, an EDF file or a table of text" : null,
        };
        int whole = text.Length < SampleCharacters ? text.Length : text.LastIndexOfAny('\r', '\n') + 1;
        return kind == null ? new string(whole > 0 ? text[..whole] : text) : throw new RecordingException(path, kind);
    }

    private static List<string[]> Split(string text, string separator)
    {
        using var reader = new CsvRows(new StringReader(text), separator);
        var rows = new List<string[]>();
        while (rows.Count < SampleRows && reader.Next() is { } row)
        {
            rows.Add(row);
        }

        return rows;
    }

    /// <summary>
    /// Of the rows of words that have numbers close below, the first with the most known names, or else the widest; -1 if there is none.
    /// </summary>
    private static int FindHeading(List<string[]> rows)
    {
        bool[] hasValues = [.. rows.Select(row => row.Any(IsValue))];
        return Enumerable.Range(0, rows.Count)
            .Where(i => !hasValues[i] && hasValues.Skip(i + 1).Take(3).Contains(true) && !rows[i].All(CsvNumbers.IsMissing))
            .OrderByDescending(i => rows[i].Count(cell => CsvColumn.Parse(cell).IsKnown && (cell.Length == 1 || !CsvColumn.IsUnits(cell))))
            .ThenByDescending(i => rows[i].Count(cell => cell != ""))
            .ThenByDescending(i => hasValues[i + 1] && !rows[i].All(CsvColumn.IsUnits))
            .FirstOrDefault(-1);
    }

    private static CsvColumn Column(string heading, string? units, int index)
    {
        var column = CsvColumn.Parse(heading);
        return new CsvColumn(
            column.Name == "" ? $"column {index + 1}" : column.Name,
            column.Units == "" && units is not (null or "-") ? units.Trim('(', ')', '[', ']') : column.Units);
    }

    // R numbers its rows, and gives that column no heading.
    private bool HasRowNames(string[] headings) =>
        Sample.Count > 1 && Sample.Index().All(row => row.Item.Length == headings.Length + 1 && row.Item[0] == $"{row.Index + 1}");

    /// <summary>
    /// How well the separator suits the file. The right one gives many values a row, no more cells than headings, and no scraps of
    /// numbers. Known names settle a tie.
    /// </summary>
    private (double Score, int KnownNames) Fit()
    {
        const double OverlongRowValues = 0.1;
        const double HeadingsBonus = 2;
        double values = Sample.Sum(row => row.Skip(Columns.Count).Any(cell => cell != "") ? OverlongRowValues : row.Count(IsValue));
        var cells = Sample.SelectMany(row => row).DefaultIfEmpty("");
        double shareNotScraps = cells.Average(cell => IsValue(cell) || !cell.Any(char.IsAsciiDigit) ? 1 : 0);
        double score = values / Math.Max(1, Sample.Count) * shareNotScraps * (HeadingRows.Count > 0 ? HeadingsBonus : 1);
        return (Math.Round(score, 1), Columns.Count(column => column.IsKnown));
    }
}
