using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoMonitor.Bench.Records.Csv;

/// <summary>Reads numbers with either decimal mark. Only a cell like <c>1,234</c> needs to know which of them the file uses.</summary>
/// <param name="decimalMark">The file's mark, or null if it is not known.</param>
internal sealed partial class CsvNumbers(char? decimalMark)
{
    private static readonly HashSet<string> MissingWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "nan", "-nan", "na", "n/a", "#n/a", "#nv", "<na>", "null", "none", "nil", "-", "--", "---", "\u2013", "\u2014", "?", ".", "\\N",
        "inf", "-inf", "infinity", "-infinity", "#div/0!", "#value!", "#num!", "#ref!",
    };

    public static bool IsMissing(string cell) => MissingWords.Contains(cell);

    public static bool IsNumber(string cell) => new CsvNumbers('.').TryParse(cell, out _);

    /// <summary>Its one mark could be a decimal mark or could set off thousands.</summary>
    public static bool IsAmbiguous(string cell) => Ambiguous().IsMatch(Tidy(cell));

    /// <summary>The decimal mark that these numbers prove, if they prove one and not the other.</summary>
    public static char? MarkOf(IEnumerable<string> numbers) =>
        numbers.Select(cell => OwnMark(Tidy(cell))).OfType<char>().Distinct().ToList() is [char mark] ? mark : null;

    public bool TryParse(string cell, out double value)
    {
        if (decimalMark == '.' && TryParsePlain(cell, out value))
        {
            return true;
        }

        value = double.NaN;
        string text = Tidy(cell);
        if (!text.AsSpan().ContainsAny('.', ','))
        {
            return TryParsePlain(text, out value);
        }

        if ((OwnMark(text) ?? decimalMark) is not char mark)
        {
            return false;
        }

        string grouping = mark == '.' ? "," : ".";
        return (!text.Contains(grouping, StringComparison.Ordinal) || Grouped().IsMatch(text))
            && TryParsePlain(text.Replace(grouping, "", StringComparison.Ordinal).Replace(mark, '.'), out value);
    }

    private static bool TryParsePlain(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    // A mark that comes twice sets off thousands. Otherwise the last one is the decimal mark.
    private static char? OwnMark(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        return last < 0 || Ambiguous().IsMatch(text) ? null
            : text.IndexOf(text[last], StringComparison.Ordinal) == last ? text[last]
            : text[last] == '.' ? ',' : '.';
    }

    private static string Tidy(string cell) => SpacedThousands().Replace(cell.Replace('\u2212', '-').Replace('\u2013', '-'), "");

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Ambiguous();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}((,\d{3})+(\.\d*)?|(\.\d{3})+(,\d*)?)$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=^[-+]?[1-9]\d{0,2}([\s'\u2019]\d{3})*)[\s'\u2019](?=\d{3}(\D|$))")]
    private static partial Regex SpacedThousands();
}
