using System.Globalization;

namespace NanoMonitor.Bench.Records;

/// <summary>Keeps names and text from files from acting as anything but text.</summary>
internal static class SafeText
{
    private const int MaxQuotedLength = 40;
    private const int MaxListed = 16;

    /// <summary>For a terminal: no line breaks, escape sequences or changes of writing direction.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(c => IsInvisible(c) ? '?' : c));

    /// <summary>A piece of a file for a message: in quotes, and cut short.</summary>
    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    /// <summary>Names from a file for a message, cut short if they are many or long.</summary>
    public static string List(IEnumerable<string> names) =>
        string.Join(", ", names.Take(MaxListed + 1).Select((name, i) => i < MaxListed ? Shorten(name) : "..."));

    private static string Shorten(string text) => text.Length > MaxQuotedLength ? text[..MaxQuotedLength] + "..." : text;

    private static bool IsInvisible(char c) => char.GetUnicodeCategory(c)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
