using System.Diagnostics;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Ports;
using NanoMonitor.Bench.Recorder;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Recorder;

/// <summary>Two ways to make a recording in a test.</summary>
internal static class Recorders
{
    /// <summary>Records a bed, while things happen to it at so many seconds from now.</summary>
    public static void Record(this Bed bed, RecordFiles files, double seconds, params (double Seconds, Action Happen)[] script)
    {
        var pending = new Queue<(double Seconds, Action Happen)>(script);
        long startMs = bed.Monitor.NowMs;
        using var port = new VirtualPort(bed.Monitor, tick: () =>
        {
            bed.Monitor.Tick();
            if (pending.TryPeek(out var next) && bed.Monitor.NowMs - startMs >= next.Seconds * 1000)
            {
                pending.Dequeue().Happen();
            }
        });
        new RecordingSession(port, files, TextWriter.Null).Run(seconds, CancellationToken.None);
    }

    /// <summary>Starts <c>record</c> as a process of its own, and returns once some 20 s are on the disk.</summary>
    public static async Task<Process> StartRecorder(string stem)
    {
        string[] arguments = [typeof(BenchCli).Assembly.Location, "record", "--out", stem, "--seconds", "86400"];
        var recorder = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true });
        while (!recorder.HasExited && new FileInfo(stem + ".dat") is not { Exists: true, Length: > 100_000 })
        {
            await Task.Delay(10);
        }

        return recorder;
    }
}
