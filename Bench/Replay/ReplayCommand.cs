using System.CommandLine;
using System.Diagnostics;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Media;
using NanoMonitor.Bench.Records;

namespace NanoMonitor.Bench.Replay;

/// <summary><c>nanomon replay</c>.</summary>
internal sealed class ReplayCommand : IBenchCommand
{
    public IReadOnlyList<string> Examples =>
    [
        "replay mitdb/100 --out results --screen --sound",
        "replay challenge-2015/training --out results --set brady_limit=45 --set tachy_limit=130",
        "replay export.csv --out results --signal ecg1=Ch1 --units ecg=uV --board analog",
    ];

    public Command Create()
    {
        var paths = new Argument<string[]>("recordings")
        {
            Description = "WFDB records, EDF or CSV files, or folders of them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var folder = new Option<string>("--out", "-o") { Description = "The folder for the results.", HelpName = "dir", Required = true };
        var screen = new Option<bool>("--screen") { Description = "Also saves the screen at the end, as <name>.screen.png." };
        var sound = new Option<bool>("--sound") { Description = "Also saves the buzzer, as <name>.sound.wav." };
        var (board, set, jobs) = (MonitorOptions.Board(), MonitorOptions.Set(), Batch.JobsOption());
        var command = new Command("replay", "Plays recordings to the virtual monitor and writes its beats, numbers and alarms.")
        {
            paths, folder, set, board, screen, sound, jobs,
        };
        var reading = new RecordOptions(command);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            var console = parsed.InvocationConfiguration;
            var setup = new MonitorSetup(parsed.GetValue(board), parsed.GetValue(set) ?? []) { KeepsPicture = parsed.GetValue(screen) };
            var job = new Job(parsed.GetRequiredValue(folder), setup.Checked(), reading.Read(parsed), parsed.GetValue(sound));
            return Run(job, parsed.GetRequiredValue(paths), new Batch(console.Output, console.Error, parsed.GetValue(jobs), cancellation));
        }, CancellationToken.None));
        return command;
    }

    private static int Run(Job job, string[] paths, Batch batch)
    {
        if (job.Folder == "" || File.Exists(job.Folder))
        {
            throw new BenchException($"--out {job.Folder}: this must be a folder.");
        }

        var files = RecordFinder.Expand(paths, batch.Fail);
        if (files.Count > 0)
        {
            StagedFiles.CheckFolder(job.Folder);
        }

        string[] names = OutputNames(files);
        double[] seconds = new double[files.Count];
        var clock = Stopwatch.StartNew();
        var cpuBefore = Environment.CpuUsage.TotalTime;
        batch.Run("Replaying", files, (i, onProgress) => seconds[i] = ReplayOne(job, files[i], names[i], batch, onProgress));

        double cpuSeconds = Math.Max((Environment.CpuUsage.TotalTime - cpuBefore).TotalSeconds, 0.001);
        if (seconds.Sum() is > 0 and double total)
        {
            int done = seconds.Count(length => length > 0);
            batch.Print($"Replayed {done} of {done + batch.Problems.Count} ({Length(total)}) into {job.Folder} "
                + $"in {clock.Elapsed.TotalSeconds:0.0} s: {total / cpuSeconds:0} times real time for each core, by CPU time.");
        }

        return batch.Problems.Count == 0 ? 0 : 1;
    }

    private static double ReplayOne(Job job, string file, string name, Batch batch, Action<double> onProgress)
    {
        using var recording = Recording.Open(file, job.Reading, batch.Cancellation);
        var map = batch.MapSignals(recording, job.Reading);
        var player = new Player(recording, map, job.Setup) { ClockStartMs = recording.OriginMs };
        int criticalAlarms = PlayAndSave(job, name, recording, map, player, onProgress);
        string title = name == recording.Name ? name : $"{name} (from {file})";
        string settings = player.RecordedSettings.FilePath is { } path ? $"; settings from {Path.GetFileName(path)}" : "";
        string clock = recording.ClockNote is { } note ? $" ({note})" : "";
        batch.Print($"{title}: {Length(recording.DurationSeconds)}{clock}, critical alarms: {criticalAlarms}; {map.Describe()}{settings}");
        return recording.DurationSeconds;
    }

    private static int PlayAndSave(Job job, string name, Recording recording, SignalMap map, Player player, Action<double> onProgress)
    {
        var bedside = player.Monitor.Board.Bedside;
        var sound = job.SavesSound ? new BuzzerRecording(bedside.Buzzer) : null;
        using var output = new ReplayOutput(Path.Combine(job.Folder, name));
        output.Open(recording, map);
        player.Play(output, onProgress);
        sound?.WriteWav(output.Create(".sound.wav"), player.Monitor.Board.Clock.TimeUs);
        if (job.Setup.KeepsPicture)
        {
            output.Create(".screen.png").Write(ScreenImage.ToPng(bedside.Lcd));
        }

        output.Commit();
        return output.CriticalAlarms;
    }

    /// <summary>
    /// Each record's own name, with a number after it if an earlier record has that name. Case does not count, as on Windows.
    /// </summary>
    private static string[] OutputNames(List<string> files)
    {
        string[] names = [.. files.Select(file => Path.GetFileNameWithoutExtension(file))];
        var taken = names.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string Numbered(string name) => Enumerable.Range(2, names.Length).Select(number => $"{name}-{number}").First(taken.Add);

        return [.. names.Select(name => seen.Add(name) ? name : Numbered(name))];
    }

    private static string Length(double seconds) => seconds switch
    {
        < 120 => $"{seconds:0.#} s",
        < 7200 => $"{seconds / 60:0.#} min",
        _ => $"{seconds / 3600:0.#} h",
    };

    private sealed record Job(string Folder, MonitorSetup Setup, ReadOptions Reading, bool SavesSound);
}
