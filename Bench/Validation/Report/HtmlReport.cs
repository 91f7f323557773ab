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
            """);
        string settings = setup.Settings.Count == 0 ? "the default settings" : string.Join(", ", setup.Settings);
        page.WriteLine(Note($"Firmware {typeof(HtmlReport).Assembly.GetName().Version?.ToString(3)} on the virtual {setup.BoardName} "
            + $"board, with {settings}. These are results on recordings, not evidence of clinical accuracy."));
        WriteOmissions(page, result);
        if (result.Scores.Count > 1)
        {
            page.WriteLine($"<nav>{string.Concat(result.Scores.Select((score, i) => Link($"s{i}", Heading(score))))}</nav>");
        }

        foreach (var (i, score) in result.Scores.Index())
        {
            page.WriteLine($"<section id=\"s{i}\"><h2>{Text(Heading(score))}</h2>");
            WriteTotals(page, score);
            WriteMethods(page, score);
            WriteRecords(page, score);
            WriteMistakes(page, score, $"s{i}");
            page.WriteLine("</section>");
        }

        page.WriteLine("</body></html>");
    }

    private static string Heading(SetScore score) => $"{score.Name}: {score.Rule.Title}";

    private static void WriteOmissions(TextWriter page, ValidationResult result)
    {
        if (result.Problems.Count > 0)
        {
            page.WriteLine("<div class=\"problems\"><strong>These could not be read, and are not in the totals.</strong>");
            page.WriteLine($"<ul>{string.Concat(result.Problems.Select(line => $"<li>{Text(line)}</li>"))}</ul></div>");
        }

        if (result.Unlabelled.Count > 0)
        {
            page.WriteLine(Note($"Left out, with no labels: {string.Join(", ", result.Unlabelled.Select(Path.GetFileName))}."));
        }
    }

    private static void WriteTotals(TextWriter page, SetScore score)
    {
        string limits = score.Rule is AlarmRule ? $" Unless set otherwise, {string.Join(" and ", AlarmRule.Limits)}." : "";
        page.WriteLine(Note($"Records: {score.Records.Count}. {score.Rule.Description}{limits}") + "<dl>");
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

        var methods = score.ByMethod.ToList();
        page.WriteLine("<h3>What each method buys</h3>");
        page.WriteLine(Note($"On the records that have a pleth or an arterial line: {score.ComparedRecords}."));
        page.WriteLine(Table(
            "figures",
            ["Method", .. score.Compared(methods[0].Totals).Select(figure => figure.Name), "Settings"],
            methods.Select(row => Cells(row.Method.Title, score.Compared(row.Totals)).Append(string.Join(' ', row.Method.Settings)))));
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
                score.Records.Select(record => Cells(record.Record, score.Rule.Totals(record.Counts)))));
            page.WriteLine("</details>");
        }
    }

    private static IEnumerable<string> Cells(string name, IEnumerable<Figure> figures) => [name, .. figures.Select(figure => figure.Text)];

    private static void WriteMistakes(TextWriter page, SetScore score, string section)
    {
        var all = score.Records.SelectMany(record => record.Mistakes, (record, shown) => (record.Record, shown.Mistake, shown.Html))
            .Select((entry, i) => (Id: $"{section}m{i}", entry.Record, entry.Mistake, entry.Html));
        foreach (var group in all.GroupBy(entry => entry.Mistake.Kind).OrderBy(group => group.Key))
        {
            var links = group.DistinctBy(entry => entry.Record).Select(entry => Link(entry.Id, entry.Record));
            page.WriteLine($"<h3>{TitleOf(group.Key)}: {group.Count()}</h3><nav class=\"records\">{string.Concat(links)}</nav>");
            page.WriteLine(Note(MistakeView.Legend));
            foreach (var (id, record, mistake, html) in group)
            {
                string heading = $"{record} at {Clock(Math.Floor(mistake.Seconds))}: {mistake.Title}";
                page.WriteLine($"<article id=\"{id}\" class=\"{group.Key}\"><h4>{Text(heading)}</h4>{html}</article>");
            }
        }
    }

    private static string TitleOf(MistakeKind kind) => kind switch
    {
        MistakeKind.MissedAlarm => "Missed alarms",
        MistakeKind.FalseAlarm => "False alarms",
        _ => "Each record's worst stretch",
    };
}
