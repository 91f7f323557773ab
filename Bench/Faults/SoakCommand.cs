using System.CommandLine;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Faults;

/// <summary><c>nanomon soak</c>.</summary>
internal sealed class SoakCommand : IBenchCommand
{
    private const int MaxDays = 1000;

    // The texts that the screen holds vary in length.
    private const int TextBytes = 256;

    public IReadOnlyList<string> Examples => ["soak", "soak --from-day 49.5 --days 0.5 --board analog"];

    public Command Create()
    {
        var days = new Option<double>("--days") { Description = "How long to simulate.", DefaultValueFactory = _ => 60 };
        var from = new Option<double>("--from-day") { Description = "What the master clock reads at power-on." };
        var board = MonitorOptions.Board();
        var command = new Command("soak", "Runs one virtual monitor for weeks, and fails if it goes wrong or its heap grows.")
        {
            days, from, board,
        };
        command.SetAction((parsed, cancellation) =>
        {
            var output = parsed.InvocationConfiguration.Output;
            return Task.Run(
                () => Run(parsed.GetValue(board), parsed.GetValue(from), parsed.GetValue(days), output, cancellation),
                CancellationToken.None);
        });
        return command;
    }

    private static int Run(BoardKind board, double fromDay, double days, TextWriter output, CancellationToken cancellation)
    {
        // The heap is first counted once an alarm has been raised and stored.
        const long WarmUpMs = Soak.HourMs * 3 / 2;
        if (days is not (>= 0.1 and <= MaxDays) || fromDay is not (>= 0 and <= MaxDays))
        {
            throw new BenchException($"--days takes 0.1 to {MaxDays}, and --from-day 0 to {MaxDays}.");
        }

        long startMs = (long)(fromDay * Soak.DayMs);
        long endMs = startMs + (long)(days * Soak.DayMs);
        var soak = new Soak(board, startMs);
        string? problem = soak.RunUntil(startMs + WarmUpMs);
        int firstBytes = soak.HeapBytes;
        for (long untilMs = startMs + WarmUpMs; problem is null && untilMs < endMs && !cancellation.IsCancellationRequested;)
        {
            untilMs = Math.Min(untilMs + Soak.HourMs, endMs);
            problem = soak.RunUntil(untilMs)
                ?? (soak.HeapBytes > firstBytes + TextBytes ? $"The heap has grown from {firstBytes} to {soak.HeapBytes} bytes." : null);
            if (untilMs == endMs || (untilMs - startMs) % Soak.DayMs < Soak.HourMs)
            {
                output.WriteLine($"day={(double)soak.NowMs / Soak.DayMs:F1} asystoles={soak.Arrests} "
                    + $"longest_alarm_s={soak.LongestAsystoleMs / 1000.0:F1} heap_bytes={soak.HeapBytes}");
            }
        }

        return problem is not null ? throw new BenchException(problem) : soak.NowMs < endMs ? BenchException.InterruptedExitCode : 0;
    }
}
