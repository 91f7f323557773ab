using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Ports;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Recorder;

/// <summary>Records one board until the time is up or it is stopped. No file is made until the board has answered.</summary>
internal sealed class RecordingSession(BoardPort port, RecordFiles files, TextWriter output)
{
    private static readonly TimeSpan FirstFrameLimit = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan SilenceReported = TimeSpan.FromSeconds(3);

    public void Run(double seconds, CancellationToken cancellation)
    {
        using var source = new StreamSource(port);
        var firstFrames = Connect(source, cancellation);
        RecordWriter? writer = null;
        try
        {
            var setup = firstFrames[0].Setup!;
            using (writer = new RecordWriter(files, setup, new RecordClock(firstFrames[0], port.Elapsed), Announce))
            {
                output.Remark($"Recording {port.Name} to {files.Stem}. Ctrl+C ends it.");
                bool isSameBoard = Record(source, writer, firstFrames, seconds, cancellation);
                writer.Finish();
                if (!isSameBoard)
                {
                    throw new BenchException(
                        $"{port.Name}: another monitor now answers, so {files.Stem} ends at {Clock(writer.SecondsSaved)}.");
                }
            }
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            string kept = writer?.SecondsSaved > 0 ? $" The first {Clock(writer.SecondsSaved)} is saved." : "";
            throw new BenchException($"{files.Stem}: cannot write ({NewFile.CauseOf(problem)}).{kept}", problem);
        }

        string stem = files.Stem.Contains(' ', StringComparison.Ordinal) ? $"\"{files.Stem}\"" : files.Stem;
        string boardOption = writer.Setup.Board == BoardKind.Analog ? " --board analog" : "";
        output.Remark($"Recorded {Clock(writer.SecondsSaved)}. Critical alarms: {writer.CriticalAlarms}. Gaps: {writer.Gaps}.");
        output.Remark($"To replay it: nanomon replay {stem} --out replayed{boardOption}");
    }

    private static string Clock(double seconds) => $"{(int)seconds / 3600}:{(int)seconds / 60 % 60:00}:{(int)seconds % 60:00}";

    private static bool IsAnotherBoard(Frame frame, SetupRecord first) =>
        frame.Setup is { } setup && (setup.Board != first.Board || (setup.Serial != first.Serial && setup.Serial != ""));

    private void Announce(double seconds, string text) => output.Remark($"{Clock(Math.Max(0, seconds))}  {text}");

    /// <summary>The frames from the first that says what the board is.</summary>
    private List<Frame> Connect(StreamSource source, CancellationToken cancellation)
    {
        try
        {
            source.Open();
        }
        catch (IOException problem)
        {
            throw new BenchException($"{port.Name}: {problem.Message}.", problem);
        }

        for (var end = port.Elapsed + FirstFrameLimit; port.Elapsed < end && !cancellation.IsCancellationRequested;)
        {
            if (source.Read().SkipWhile(frame => frame.Setup == null).ToList() is [_, ..] frames)
            {
                return frames;
            }
        }

        throw new BenchException(source.ForeignVersion is { } version
            ? $"{port.Name}: the board's stream is version {version}, which this tool cannot read."
            : $"{port.Name}: no nanoMonitor answered; check the power, the cable and that this is the console's port.");
    }

    /// <summary>False if it ended because another monitor, and so perhaps another patient, took the port's place.</summary>
    private bool Record(StreamSource source, RecordWriter writer, List<Frame> frames, double seconds, CancellationToken cancellation)
    {
        var heard = port.Elapsed;
        bool isSilent = false;
        for (; ; frames = source.Read())
        {
            if (frames.Exists(frame => IsAnotherBoard(frame, writer.Setup)))
            {
                return false;
            }

            foreach (var frame in frames)
            {
                (heard, isSilent) = (port.Elapsed, false);
                writer.Add(frame, heard);
            }

            var silence = port.Elapsed - heard;
            if (!isSilent && silence > SilenceReported)
            {
                isSilent = true;
                writer.Save();
                Announce(writer.Seconds, "nothing is arriving; still trying");
            }

            double reached = writer.Seconds + (isSilent ? silence.TotalSeconds : 0) - (RecordWriter.ArrivedMs / 1000.0);
            if (cancellation.IsCancellationRequested || reached >= seconds)
            {
                return true;
            }
        }
    }
}
