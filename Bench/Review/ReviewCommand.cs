using System.CommandLine;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Panel;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Review;

/// <summary><c>nanomon review</c>.</summary>
internal sealed class ReviewCommand : IBenchCommand
{
    private const int UsualPort = 5181;

    private static readonly string[] PageAssets = ["review.html", "review.css", "review.js", "chart.js"];

    private readonly Argument<string> _path = new("recording") { Description = "A WFDB record, or an EDF or CSV file." };
    private readonly Option<int?> _port = LocalWebHost.PortOption("--port", $"The page's port on 127.0.0.1; {UsualPort} if that is free.");
    private readonly Option<string[]> _set = MonitorOptions.Set();
    private readonly Option<BoardKind> _board = MonitorOptions.Board();
    private readonly Option<bool> _replay = new("--replay")
    {
        Description = "Analyses the waveforms even if `record` saved numbers and alarms beside them. --set and --board do so too.",
    };

    public IReadOnlyList<string> Examples =>
        ["review recordings/bed4", "review export.csv --signal ecg1=Ch1 --set category=child --port 8080"];

    public Command Create()
    {
        var command = new Command("review", "Shows a recording in the browser: trends and alarms, and the waveforms at any moment.")
        {
            _path, _port, _replay, _set, _board,
        };
        var reading = new RecordOptions(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            try
            {
                await ServeAsync(parsed, reading.Read(parsed), cancellation);
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // Ctrl+C is how it ends.
            }
        });
        return command;
    }

    private static string OnlyRecordingAt(string path) =>
        File.Exists(path + ".hea") ? path
        : RecordFinder.Expand([path], problem => throw problem) is [var only] ? only
        : throw new RecordingException(
            path, $"the {(Directory.Exists(path) ? "folder holds" : "pattern matches")} several recordings; name one");

    private async Task ServeAsync(ParseResult parsed, ReadOptions reading, CancellationToken cancellation)
    {
        var setup = new MonitorSetup(parsed.GetValue(_board), parsed.GetValue(_set) ?? []).Checked();
        using var recording = Recording.Open(OnlyRecordingAt(parsed.GetRequiredValue(_path)), reading, cancellation);
        var map = new SignalMap(recording, reading);
        var journal = new JournalReader(recording);
        bool replays = !journal.Exists || parsed.GetValue(_replay) || setup.Settings.Count > 0 || parsed.GetResult(_board) is not null;
        using var shared = new SharedRecording(recording);
        var review = new RecordingReview(shared, map, setup, replays ? null : journal);

        await using var host = await LocalWebHost.StartAsync(parsed.GetValue(_port), UsualPort, PageAssets, review.MapRoutes);
        var output = parsed.InvocationConfiguration.Output;
        output.WriteLine($"{SafeText.OneLine(recording.Name)}: {map.Describe()}");
        output.WriteLine($"Review: {host.Address}");
        output.WriteLine("Ctrl+C stops it.");
        output.WriteLine(await Task.Factory.StartNew(
            () => review.Analyse(cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        await Task.Delay(Timeout.Infinite, cancellation);
    }
}
