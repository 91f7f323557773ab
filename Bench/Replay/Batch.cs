using System.Collections.Concurrent;
using System.CommandLine;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Records;
using Spectre.Console;

namespace NanoMonitor.Bench.Replay;

/// <summary>
/// Works through records on several cores, with a progress bar on a terminal. A bad record is reported, and the rest go on.
/// </summary>
internal sealed class Batch(TextWriter output, TextWriter error, int jobs, CancellationToken cancellation)
{
    private const int RefreshMs = 100;

    private readonly Lock _printing = new();
    private bool _showsBar;

    /// <summary>
    /// One record's work. It tells <paramref name="onProgress"/> the share done, which throws once the user has interrupted.
    /// </summary>
    public delegate void Work(int index, Action<double> onProgress);

    public CancellationToken Cancellation => cancellation;

    /// <summary>The line that each failure was reported with.</summary>
    public List<string> Problems { get; } = [];

    public static Option<int> JobsOption()
    {
        var option = new Option<int>("--jobs", "-j")
        {
            Description = "How many records to run at once. The default is one for each core.",
            HelpName = "n",
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out int count) && count < 1)
            {
                result.AddError("--jobs takes a number from 1 up.");
            }
        });
        return option;
    }

    public void Print(string line) => Write(output, line);

    /// <summary>Chooses a recording's signals, and passes on any warning about them.</summary>
    public SignalMap MapSignals(Recording recording, ReadOptions options)
    {
        var map = new SignalMap(recording, options);
        if (map.Warning != null)
        {
            Write(error, $"{recording.FilePath}: {map.Warning}.");
        }

        return map;
    }

    public void Fail(BenchException problem)
    {
        lock (_printing)
        {
            Problems.Add(problem.Message);
            Write(error, problem.Message);
        }
    }

    public void Run(string title, IReadOnlyList<string> files, Work work)
    {
        double[] shares = new double[files.Count];
        if (output != Console.Out || Console.IsOutputRedirected || !AnsiConsole.Profile.Capabilities.Interactive)
        {
            RunAll(files, work, shares);
            return;
        }

        AnsiConsole.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                var bar = context.AddTask(title, maxValue: files.Count);
                using var refresh = new Timer(_ => bar.Value = shares.Sum(), null, RefreshMs, RefreshMs);
                _showsBar = true;
                try
                {
                    RunAll(files, work, shares);
                }
                finally
                {
                    _showsBar = false;
                }
            });
    }

    private void RunAll(IReadOnlyList<string> files, Work work, double[] shares)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = jobs > 0 ? jobs : Environment.ProcessorCount };
        var inOrder = Partitioner.Create(Enumerable.Range(0, files.Count), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(inOrder, options, index =>
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                work(index, share =>
                {
                    shares[index] = share;
                    cancellation.ThrowIfCancellationRequested();
                });
            }
            catch (OperationCanceledException)
            {
                // Reported once, below.
            }
            catch (BenchException problem)
            {
                Fail(problem);
            }
            catch (Exception failure)
            {
                string blame = failure is IOException or UnauthorizedAccessException
                    ? ""
                    : $"a fault in nanomon, at {failure.TargetSite?.Name}: ";
                Fail(new RecordingException(files[index], blame + failure.Message, failure));
            }

            shares[index] = 1;
        });
        if (cancellation.IsCancellationRequested)
        {
            throw new BenchException("Interrupted. Nothing is written of the work that had not finished.")
            {
                ExitCode = BenchException.InterruptedExitCode,
            };
        }
    }

    private void Write(TextWriter writer, string line)
    {
        lock (_printing)
        {
            // While the bar is up, the terminal is Spectre's: it puts a line above the bar.
            if (_showsBar && (writer == output || !Console.IsErrorRedirected))
            {
                AnsiConsole.WriteLine(SafeText.OneLine(line));
            }
            else
            {
                writer.Remark(SafeText.OneLine(line));
            }
        }
    }
}
