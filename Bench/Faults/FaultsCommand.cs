using System.CommandLine;
using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Faults;

/// <summary><c>nanomon faults</c>.</summary>
internal sealed class FaultsCommand : IBenchCommand
{
    private const int MaxSeed = 100_000_000;
    private const int MaxCount = 1_000_000;

    public IReadOnlyList<string> Examples => ["faults", "faults --only MAX30001 --count 100", "faults --seed 417 --count 1"];

    public Command Create()
    {
        var count = new Option<int>("--count") { Description = "How many faults. One alone is traced.", DefaultValueFactory = _ => 1000 };
        var seed = new Option<int>("--seed") { Description = "The first trial's seed. The others follow on." };
        var only = new Option<string?>("--only") { Description = "Takes only faults with this in their name or kind.", HelpName = "text" };
        var command = new Command("faults", "Injects faults into the virtual board, and fails if the monitor mishandles one.")
        {
            count, seed, only,
        };
        command.SetAction((parsed, cancellation) =>
        {
            int[] seeds = Seeds(parsed.GetValue(seed), parsed.GetValue(count), parsed.GetValue(only) ?? "");
            return Task.Run(() => Run(seeds, parsed.InvocationConfiguration.Output, cancellation), CancellationToken.None);
        });
        return command;
    }

    private static int[] Seeds(int first, int count, string only)
    {
        if (first is < 0 or > MaxSeed || count is < 1 or > MaxCount)
        {
            throw new BenchException($"--seed takes 0 to {MaxSeed}, and --count 1 to {MaxCount}.");
        }

        bool[] wanted = [.. FaultCatalog.All.Select(f => $"{f.Kind}: {f.Name}".Contains(only, StringComparison.OrdinalIgnoreCase))];
        return wanted.Contains(true)
            ? [.. Enumerable.Range(first, int.MaxValue - first).Where(seed => wanted[seed % wanted.Length]).Take(count)]
            : throw new BenchException($"--only {only}: no fault has that in its name or kind.");
    }

    private static int Run(int[] seeds, TextWriter output, CancellationToken cancellation)
    {
        var outcomes = new List<Outcome>();
        var trials = seeds.AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(seed => FaultCatalog.TrialOf(seed, seeds.Length == 1 ? output : null).Run());
        foreach (var outcome in trials.AsEnumerable().TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            outcomes.Add(outcome);
            if (outcome.Breach is not null || seeds.Length == 1)
            {
                output.WriteLine(outcome.Description);
            }
        }

        output.WriteLine("The longest times, in seconds: to the technical alarm, to its clearing, and to the alarm for an asystole.");
        output.WriteLine($"{"Kind",-34}Faults  Failed  Alarmed  Alarm  Clear  Asystoles  ECG spared   ECG hit");
        foreach (var kind in outcomes.GroupBy(outcome => outcome.Kind))
        {
            WriteRow(output, kind.Key, [.. kind]);
        }

        WriteRow(output, "All", outcomes);
        return outcomes.Any(outcome => outcome.Breach is not null) ? 1
            : outcomes.Count < seeds.Length ? BenchException.InterruptedExitCode : 0;
    }

    private static void WriteRow(TextWriter output, string kind, List<Outcome> outcomes)
    {
        string Longest(Func<Outcome, long?> time) => outcomes.Max(time) is { } ms ? $"{ms / 1000.0:F1}" : "-";
        output.WriteLine(
            $"{kind,-34}{outcomes.Count,6}{outcomes.Count(o => o.Breach is not null),8}{outcomes.Count(o => o.ReportMs is not null),9}"
            + $"{Longest(o => o.ReportMs),7}{Longest(o => o.ClearMs),7}{outcomes.Count(o => o.AsystoleMs is not null),11}"
            + $"{Longest(o => o.HitEcg ? null : o.AsystoleMs),12}{Longest(o => o.HitEcg ? o.AsystoleMs : null),10}");
    }
}
