using System.CommandLine;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Records;

namespace NanoMonitor.Bench.Oximetry;

/// <summary><c>nanomon spo2-benchmark</c>.</summary>
internal sealed class Spo2BenchmarkCommand : IBenchCommand
{
    public IReadOnlyList<string> Examples => ["spo2-benchmark capnobase", "spo2-benchmark capnobase bidmc --seed 2"];

    public Command Create()
    {
        var paths = new Argument<string[]>("recordings")
        {
            Description = "Recordings with a pleth, or folders of them. Only the wave's shape is used.",
            Arity = ArgumentArity.OneOrMore,
        };
        var seed = new Option<int>("--seed") { Description = "Chooses the true SpO2 and the movement.", DefaultValueFactory = _ => 1 };
        var command =
            new Command("spo2-benchmark", "Compares three ways of gating SpO2, on real pleth waves with a known ratio and movement.")
        {
            paths, seed,
        };
        var reading = new RecordOptions(command);
        command.SetAction((parsed, cancellation) => Task.Run(
            () => Run(
                parsed.GetRequiredValue(paths), parsed.GetValue(seed), reading.Read(parsed), parsed.InvocationConfiguration, cancellation),
            CancellationToken.None));
        return command;
    }

    private static int Run(string[] paths, int seed, ReadOptions options, InvocationConfiguration console, CancellationToken cancellation)
    {
        var benchmark = new Spo2Benchmark(seed);
        int used = 0;
        int failures = 0;
        void Fail(RecordingException problem)
        {
            console.Error.WriteLine(problem.Message);
            failures++;
        }

        var files = RecordFinder.Expand(paths, Fail);
        foreach (string file in files)
        {
            try
            {
                using var recording = Recording.Open(file, options, cancellation);
                used += benchmark.Add(recording, new SignalMap(recording, options), cancellation) ? 1 : 0;
            }
            catch (RecordingException problem)
            {
                Fail(problem);
            }
        }

        if (benchmark.PidRule.Seconds == 0)
        {
            return failures > 0 ? 1 : throw new BenchException("None of these recordings has a pleth long enough to score.");
        }

        console.Output.WriteLine(
            $"The pleth of {used} of {files.Count} recordings, {benchmark.PidRule.Seconds / 60.0:0} min in all, with seed {seed}.");
        Print(benchmark, console.Output);
        return failures == 0 ? 0 : 1;
    }

    private static void Print(Spo2Benchmark benchmark, TextWriter output)
    {
        output.WriteLine();
        output.WriteLine($"Gate       Within {GateScore.TolerancePoints} points  RMS error  Shown undisturbed  Shown in movement");
        foreach (var gate in new[] { benchmark.NoGate, benchmark.Threshold, benchmark.PidRule })
        {
            output.WriteLine($"{gate.Name,-9}{gate.WithinTolerancePercent,15:F2} %{gate.RmsErrorPoints,11:F2}"
                + $"{gate.ShownUndisturbedPercent,17:F2} %{gate.ShownMovingPercent,17:F2} %");
        }
    }
}
