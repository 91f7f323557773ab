using System.CommandLine;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Validation.Report;
using NanoMonitor.Bench.Validation.Rules;

namespace NanoMonitor.Bench.Validation;

/// <summary><c>nanomon validate</c>.</summary>
internal sealed class ValidateCommand : IBenchCommand
{
    private const string DefaultReport = "validation.html";

    public IReadOnlyList<string> Examples =>
    [
        "validate challenge-2015/training",
        "validate mitdb vfdb --kind vf --out fibrillation.html",
        "validate mitdb --board analog --no-compare",
    ];

    public Command Create()
    {
        var paths = new Argument<string[]>("recordings")
        {
            Description = "Folders of labelled recordings, or records.",
            Arity = ArgumentArity.OneOrMore,
        };
        var report = new Option<string>("--out", "-o")
        {
            Description = "The report: an .html file, or a folder for it. The totals go beside it, in <name>.totals.json.",
            HelpName = "path",
            DefaultValueFactory = _ => DefaultReport,
        };
        var kinds = new Option<ScoreKind[]>("--kind")
        {
            Description = "A score to work out. May be repeated. The default is all that the labels allow.",
            HelpName = "qrs|pulse|rate|alarms|vf|breath",
        };
        var noCompare = new Option<bool>("--no-compare")
        {
            Description = "Skips the comparison of methods, which replays a record four times.",
        };
        var (board, set, jobs) = (MonitorOptions.Board(), MonitorOptions.Set(), Batch.JobsOption());
        var command = new Command(
            "validate", "Scores the monitor on labelled recordings, and writes a report that shows each missed or false alarm.")
        {
            paths, report, kinds, noCompare, set, board, jobs,
        };
        var reading = new RecordOptions(command);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            var validator = new Validator
            {
                Setup = new MonitorSetup(parsed.GetValue(board), parsed.GetValue(set) ?? []).Checked(),
                Reading = reading.Read(parsed),
                Kinds = parsed.GetValue(kinds) ?? [],
                ComparesMethods = !parsed.GetValue(noCompare),
            };
            var console = parsed.InvocationConfiguration;
            var batch = new Batch(console.Output, console.Error, parsed.GetValue(jobs), cancellation);
            return Run(validator, parsed.GetRequiredValue(paths), ReportPath(parsed.GetRequiredValue(report)), batch);
        }, CancellationToken.None));
        return command;
    }

    private static string ReportPath(string path) => Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm" ? path
        : File.Exists(path) ? throw new BenchException($"--out {path}: this must be an .html file or a folder.")
        : Path.Combine(path, DefaultReport);

    private static int Run(Validator validator, string[] paths, string report, Batch batch)
    {
        // The files are claimed first, so that a folder that cannot be written is not found out after an hour's work.
        using var files = new StagedFiles();
        string totals = Path.ChangeExtension(report, ".totals.json");
        var (reportFile, totalsFile) = (files.Create(report), files.Create(totals));
        var result = validator.Run(paths, batch);
        if (result.Scores.Count == 0)
        {
            string kind = validator.Kinds.Count > 0 ? " of that kind" : "";
            return result.Unlabelled.Count == 0 ? 1 : throw new RecordingException(string.Join(", ", paths),
                $"no record has labels{kind}; they are .atr, .pulse or .breath files, or an alarm's verdict in the header");
        }

        Print(result, batch);
        HtmlReport.Write(reportFile, result, validator.Setup);
        TotalsFile.Write(totalsFile, result, validator.Setup);
        files.Commit();
        batch.Print($"Wrote {report} and {totals}.");
        return result.Problems.Count == 0 ? 0 : 1;
    }

    private static void Print(ValidationResult result, Batch batch)
    {
        static string Line(IEnumerable<Figure> figures) => string.Join(' ', figures.Select(figure => $"{figure.Name}={figure.Text}"));

        if (result.Unlabelled.Count > 0)
        {
            batch.Print($"Left out, with no labels: {SafeText.List(result.Unlabelled.Select(file => Path.GetFileName(file)))}");
        }

        foreach (var score in result.Scores)
        {
            batch.Print($"{score.Name} {score.KindName}: records={score.Records.Count} {Line(score.Totals)}");
            foreach (var (method, totals) in score.ByMethod)
            {
                batch.Print($"  {method.Title + ":",-16}{Line(score.Compared(totals))}");
            }
        }
    }
}
