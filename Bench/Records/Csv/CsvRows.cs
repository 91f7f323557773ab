using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace NanoMonitor.Bench.Records.Csv;

/// <summary>The rows of a table that hold anything, as tidy cells.</summary>
internal sealed class CsvRows(TextReader reader, string separator) : IDisposable
{
    /// <summary>Stands for any number of spaces.</summary>
    public const string Spaces = " ";

    private const int MaxCellLength = 1 << 18;
    private const char FirstFullWidth = '\uFF01';
    private const char LastFullWidth = '\uFF5E';

    // Spreadsheets and PhysioNet's rdsamp wrap cells in these; 0x1A ends a DOS file, and zeros one that a logger never closed.
    private static readonly char[] Wrapping = [' ', '\t', '\u00A0', '\u202F', '\u3000', '\u200B', '\uFEFF', '\u001A', '\0', '\'', '"', '='];

    private readonly CsvParser _parser = new(reader, new CsvConfiguration(CultureInfo.InvariantCulture)
    {
        Delimiter = separator,
        BadDataFound = null,
        MaxFieldSize = MaxCellLength,
        TrimOptions = separator is Spaces or "\t" ? TrimOptions.None : TrimOptions.Trim,
        WhiteSpaceChars = separator == Spaces ? [] : [' '],
        ExceptionMessagesContainRawData = false,
    });

    public int Line => _parser.RawRow;

    public bool RowEndsWithNewLine => _parser.RawRecord is [.., '\n' or '\r'];

    /// <summary>The next row, or null at the end.</summary>
    public string[]? Next()
    {
        while (_parser.Read())
        {
            string[] cells = _parser.Record ?? [];
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = ToNarrow(cells[i]).Trim(Wrapping);
            }

            if (Array.Exists(cells, cell => cell != ""))
            {
                return separator == Spaces ? JoinWords(cells) : cells;
            }
        }

        return null;
    }

    public void Dispose() => _parser.Dispose();

    // East Asian keyboards type a full-width copy of ASCII.
    private static string ToNarrow(string cell) => cell.AsSpan().ContainsAnyInRange(FirstFullWidth, LastFullWidth)
        ? string.Concat(cell.Select(c => c is >= FirstFullWidth and <= LastFullWidth ? (char)(c - FirstFullWidth + '!') : c))
        : cell;

    // With spaces for separators, "(mV)" belongs to the name before it, and a leading "#" to none.
    private static string[] JoinWords(string[] words)
    {
        var cells = new List<string>();
        foreach (string word in words.Where(word => word != ""))
        {
            if (cells is ["#"] || (word[0] is '(' or '[' && cells.Count > 0 && cells[^1].Any(char.IsLetter)))
            {
                cells[^1] += " " + word;
            }
            else
            {
                cells.Add(word);
            }
        }

        return [.. cells];
    }
}
