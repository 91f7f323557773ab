using System.CommandLine;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Panel;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;

namespace NanoMonitor.Bench.Review;

/// <summary><c>nanomon review</c>.</summary>
internal sealed class ReviewCommand : IBenchCommand
{
    private const int UsualPort = 5181;

    public IReadOnlyList<string> Examples => ["review recordings/bed4", "review export.csv --signal ecg1=Ch1 --set category=child --port 8080"];

    public Command Create()
    {
        var path = new Argument<string>("recording") { Description = "A WFDB record, or an EDF or CSV file." };
        var port = LocalWebHost.PortOption("--port", $"The page's port on 127.0.0.1; {UsualPort} if that is free.");
        var (board, set) = (MonitorOptions.Board(), MonitorOptions.Set());
        var command = new Command("review", "Shows a recording in the browser: trends and alarms, and the waveforms at any moment.") { path, port, set, board };
        var reading = new RecordOptions(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var setup = new MonitorSetup(parsed.GetValue(board), parsed.GetValue(set) ?? []).Checked();
            try
            {
                await ServeAsync(parsed.GetRequiredValue(path), reading.Read(parsed), setup, parsed.GetValue(port), parsed.InvocationConfiguration.Output, cancellation);
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // Ctrl+C is how it ends.
            }
        });
        return command;
    }

    private static async Task ServeAsync(string path, ReadOptions reading, MonitorSetup setup, int? port, TextWriter output, CancellationToken cancellation)
    {
        if (Directory.Exists(path) && !File.Exists(path + ".hea"))
        {
            path = RecordFinder.InFolder(path) is [var only] ? only : throw new RecordingException(path, "the folder holds several recordings; name one");
        }

        using var recording = Recording.Open(path, reading, cancellation);
        var map = new SignalMap(recording, reading);
        using var shared = new SharedRecording(recording);
        var review = new RecordingReview(shared, map, setup);
        await using var host = await LocalWebHost.StartAsync(port, UsualPort, ["review.html", "review.css", "review.js", "chart.js"], review.MapRoutes);
        output.WriteLine($"{SafeText.OneLine(recording.Name)}: {map.Describe()}");
        output.WriteLine($"Review: {host.Address}");
        output.WriteLine("Ctrl+C stops it.");
        output.WriteLine(await Task.Factory.StartNew(() => review.Analyse(cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        await Task.Delay(Timeout.Infinite, cancellation);
    }
}
