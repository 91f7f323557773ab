using System.Net;
using NanoMonitor.Bench.Records;

namespace NanoMonitor.Bench.Validation.Report;

/// <summary>Small pieces of HTML. Every string that these take is text, and is escaped.</summary>
internal static class Markup
{
    public static string Text(string text) => WebUtility.HtmlEncode(SafeText.OneLine(text));

    public static string Note(string text) => $"<p class=\"note\">{Text(text)}</p>";

    public static string Link(string id, string text) => $"<a href=\"#{id}\">{Text(text)}</a>";

    /// <summary>A table whose first column names its rows.</summary>
    public static string Table(string style, IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows) =>
        $"<table class=\"{style}\"><thead>{Row("th", headings)}</thead>"
        + $"<tbody>{string.Concat(rows.Select(row => Row("td", row)))}</tbody></table>";

    /// <summary>Minutes and seconds from the start of a recording.</summary>
    public static string Clock(double seconds, string secondsFormat = "00") =>
        $"{(long)seconds / 60}:{(seconds % 60).ToString(secondsFormat, null)}";

    private static string Row(string tag, IEnumerable<string> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Text(cell)}</{tag}>"))}</tr>";
}
