using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Validation.Rules;
using static NanoMonitor.Bench.Validation.Report.Markup;

namespace NanoMonitor.Bench.Validation.Report;

/// <summary>The validation report: one file that loads nothing and runs no script.</summary>
internal static class HtmlReport
{
    public static void Write(Stream destination, ValidationResult result, MonitorSetup setup)
    {
        using var page = new StreamWriter(destination, leaveOpen: true, bufferSize: 1 << 16);
        page.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>nanoMonitor validation</title>
            <style>{Assets.ReadText("validation.css")}</style></head><body>
            <h1>nanoMonitor validation</h1>
            <p class="note">Firmware {typeof(HtmlReport).Assembly.GetName().Version?.ToString(3)} on the virtual {setup.BoardName} board, with
            {Text(setup.Settings.Count == 0 ? "the default settings" : string.Join(", ", setup.Settings))}.
            These are results on recordings, not evidence of clinical accuracy.</p>
            """);
        WriteOmissions(page, result);
        if (result.Scores.Count > 1)
        {
            page.WriteLine($"<nav>{string.Concat(result.Scores.Select((score, i) => $"<a href=\"#s{i}\">{Heading(score)}</a>"))}</nav>");
        }

        foreach (var (i, score) in result.Scores.Index())
        {
            page.WriteLine($"<section id=\"s{i}\"><h2>{Heading(score)}</h2>");
            WriteTotals(page, score);
            WriteMethods(page, score);
            WriteRecords(page, score);
            WriteMistakes(page, score, $"s{i}");
            page.WriteLine("</section>");
        }

        page.WriteLine("</body></html>");
    }

    private static string Heading(SetScore score) => Text($"{score.Name}: {score.Rule.Title}");

    private static void WriteOmissions(TextWriter page, ValidationResult result)
    {
        if (result.Problems.Count > 0)
        {
            page.WriteLine("<div class=\"problems\"><strong>These could not be read, and are not in the totals.</strong>");
            page.WriteLine($"<ul>{string.Concat(result.Problems.Select(line => $"<li>{Text(line)}</li>"))}</ul></div>");
        }

        if (result.Unlabelled.Count > 0)
        {
            page.WriteLine($"<p class=\"note\">Left out, with no labels: {Text(string.Join(", ", result.Unlabelled.Select(Path.GetFileName)))}.</p>");
        }
    }

    private static void WriteTotals(TextWriter page, SetScore score)
    {
        string limits = score.Rule is AlarmRule ? $" Unless set otherwise, {string.Join(" and ", AlarmRule.Limits)}." : "";
        page.WriteLine($"<p class=\"note\">Records: {score.Records.Count}. {Text(score.Rule.Description + limits)}</p><dl>");
        foreach (var figure in score.Totals)
        {
            page.WriteLine($"<div><dt>{Text(figure.Name)}</dt><dd><b>{figure.Text}</b>{Text(figure.Meaning)}</dd></div>");
        }

        page.WriteLine("</dl>");
    }

    private static void WriteMethods(TextWriter page, SetScore score)
    {
        if (score.ComparedRecords == 0)
        {
            return;
        }

        IEnumerable<Figure> Compared(IEnumerable<Figure> figures) => figures.Where(figure => score.Rule.ComparedFigures.Contains(figure.Name));

        var methods = score.ByMethod.ToList();
        page.WriteLine($"<h3>What each method buys</h3><p class=\"note\">On the records that have a pleth or an arterial line: {score.ComparedRecords}.</p>");
        page.WriteLine(Table(
            "figures",
            ["Method", .. Compared(methods[0].Totals).Select(figure => figure.Name), "Settings"],
            methods.Select(row => (string[])[row.Method.Title, .. Compared(row.Totals).Select(figure => figure.Text), string.Join(' ', row.Method.Settings)])));
    }

    // An alarm record has a single verdict, and the wrong ones are all shown below.
    private static void WriteRecords(TextWriter page, SetScore score)
    {
        if (score.Rule is not AlarmRule)
        {
            page.WriteLine("<details><summary>Record by record</summary>");
            page.WriteLine(Table(
                "figures",
                ["Record", .. score.Totals.Select(figure => figure.Name)],
                score.Records.Select(record => (string[])[record.Record, .. score.Rule.Totals(record.Counts).Select(figure => figure.Text)])));
            page.WriteLine("</details>");
        }
    }

    private static void WriteMistakes(TextWriter page, SetScore score, string section)
    {
        var all = score.Records.SelectMany(record => record.Mistakes.Select(shown => (record.Record, shown.Mistake, shown.Html))).Index();
        foreach (var group in all.GroupBy(entry => entry.Item.Mistake.Kind).OrderBy(group => group.Key))
        {
            string title = group.Key switch { MistakeKind.MissedAlarm => "Missed alarms", MistakeKind.FalseAlarm => "False alarms", _ => "Where detection is worst" };
            page.WriteLine($"<h3>{title}: {group.Count()}</h3><nav class=\"records\">");
            page.WriteLine(string.Concat(group.DistinctBy(entry => entry.Item.Record).Select(entry => $"<a href=\"#{section}m{entry.Index}\">{Text(entry.Item.Record)}</a>")));
            page.WriteLine($"</nav><p class=\"note\">{MistakeView.Legend}</p>");
            foreach (var (i, (record, mistake, html)) in group)
            {
                page.WriteLine($"<article id=\"{section}m{i}\" class=\"{group.Key}\"><h4>{Text(record)} at {Clock(Math.Floor(mistake.Seconds))}: {Text(mistake.Title)}</h4>{html}</article>");
            }
        }
    }
}
