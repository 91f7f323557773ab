using System.CommandLine;
using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Faults;

/// <summary><c>nanomon faults</c>.</summary>
internal sealed class FaultsCommand : IBenchCommand
{
    private const int MaxNumber = 100_000_000;

    public IReadOnlyList<string> Examples => ["faults", "faults --only MAX30001 --count 100", "faults --seed 417 --count 1"];

    public Command Create()
    {
        var count = new Option<int>("--count") { Description = "How many faults. A single one is traced.", DefaultValueFactory = _ => 1000 };
        var seed = new Option<int>("--seed") { Description = "The first trial's seed. The others follow on." };
        var only = new Option<string?>("--only") { Description = "Skips the faults whose name and kind lack this text.", HelpName = "text" };
        var command = new Command("faults", "Injects faults into the virtual board, and fails if the monitor mishandles one.") { count, seed, only };
        command.SetAction((parsed, cancellation) => Task.Run(
            () => Run(Seeds(parsed.GetValue(seed), parsed.GetValue(count), parsed.GetValue(only) ?? ""), parsed.InvocationConfiguration.Output, cancellation),
            CancellationToken.None));
        return command;
    }

    private static int[] Seeds(int first, int count, string only)
    {
        if (first is < 0 or > MaxNumber || count is < 1 or > MaxNumber / 100)
        {
            throw new BenchException($"--seed takes 0 to {MaxNumber}, and --count 1 to {MaxNumber / 100}.");
        }

        bool[] wanted = [.. FaultCatalog.All.Select(fault => $"{fault.Kind}: {fault.Name}".Contains(only, StringComparison.OrdinalIgnoreCase))];
        return wanted.Contains(true)
            ? [.. Enumerable.Range(first, int.MaxValue - first).Where(seed => wanted[seed % wanted.Length]).Take(count)]
            : throw new BenchException($"--only {only}: no fault has that in its name or kind.");
    }

    private static int Run(int[] seeds, TextWriter output, CancellationToken cancellation)
    {
        var outcomes = new List<Outcome>();
        var trials = seeds.AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(seed => FaultCatalog.TrialOf(seed, seeds.Length == 1 ? output : null).Run());
        foreach (var trial in trials.AsEnumerable().TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            outcomes.Add(new(trial.Fault.Kind, trial.Breach is not null, trial.ReportMs, trial.ClearMs, trial.AsystoleMs, trial.BlindsEcg));
            if (trial.Breach is not null || seeds.Length == 1)
            {
                output.WriteLine(trial);
            }
        }

        output.WriteLine("The longest times, in seconds: to the technical alarm, to its clearing, and to the alarm for an asystole.");
        output.WriteLine($"{"Kind",-34}Faults  Failed  Alarmed  Alarm  Clear  Asystoles  ECG spared  ECG back");
        foreach (var kind in outcomes.GroupBy(outcome => outcome.Kind))
        {
            WriteRow(output, kind.Key, [.. kind]);
        }

        WriteRow(output, "All", outcomes);
        return outcomes.Count < seeds.Length || outcomes.Any(outcome => outcome.Failed) ? 1 : 0;
    }

    private static void WriteRow(TextWriter output, string kind, List<Outcome> outcomes)
    {
        string Longest(Func<Outcome, long?> time) => outcomes.Max(time) is { } ms ? $"{ms / 1000.0:F1}" : "-";
        output.WriteLine(
            $"{kind,-34}{outcomes.Count,6}{outcomes.Count(o => o.Failed),8}{outcomes.Count(o => o.ReportMs is not null),9}"
            + $"{Longest(o => o.ReportMs),7}{Longest(o => o.ClearMs),7}{outcomes.Count(o => o.AsystoleMs is not null),11}"
            + $"{Longest(o => o.BlindsEcg ? null : o.AsystoleMs),12}{Longest(o => o.BlindsEcg ? o.AsystoleMs : null),10}");
    }

    // What is kept of a trial, which holds a whole board.
    private sealed record Outcome(string Kind, bool Failed, long? ReportMs, long? ClearMs, long? AsystoleMs, bool BlindsEcg);
}
