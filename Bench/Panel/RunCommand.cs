using System.CommandLine;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Media;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Panel;

/// <summary><c>nanomon run</c>.</summary>
internal sealed class RunCommand : IBenchCommand
{
    private const int UsualPort = 5180;
    private const int ScreenScale = 2;
    private const double MaxSeconds = 1e9;

    private static readonly string[] PageAssets = ["panel.html", "panel.css", "panel.js"];

    private readonly Argument<string[]> _recordings = new("recordings")
    {
        Description = "WFDB records, EDF or CSV files, or folders of them. The first plays; the page offers the rest.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<int?> _port =
        LocalWebHost.PortOption("--port", $"The front panel's port on 127.0.0.1; {UsualPort} if that is free.");
    private readonly Option<int?> _consolePort =
        LocalWebHost.PortOption("--console-port", "Offers the serial console as a raw TCP socket on 127.0.0.1.");

    private readonly Option<double?> _seconds = new("--seconds")
    {
        Description = "Ends after this time on the board, with a summary.",
        HelpName = "n",
    };

    private readonly Option<int> _speed = new("--speed")
    {
        Description = "Runs this many times faster than real time.",
        HelpName = "n",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<string> _screen = new("--screen")
    {
        Description = "Saves the screen at the end, at twice its size.",
        HelpName = "file.png",
    };

    private readonly Option<string[]> _controls = new("--control")
    {
        Description = "Sets one of the panel's controls. May be repeated.",
        HelpName = "name=value",
    };

    private readonly Option<bool> _fixture = new("--fixture")
    {
        Description = "Puts the board in the factory's test fixture, for factory-test --port.",
    };

    private readonly Option<string[]> _set = MonitorOptions.Set();
    private readonly Option<BoardKind> _board = MonitorOptions.Board();

    public IReadOnlyList<string> Examples =>
    [
        "run",
        "run mitdb/207 --port 8080 --console-port 5025",
        "run --seconds 60 --speed 100 --control rate=150 --set tachy_limit=130 --screen screen.png",
    ];

    public Command Create()
    {
        var command = new Command("run", "Runs the virtual monitor, with its front panel in the browser.")
        {
            _recordings, _port, _consolePort, _seconds, _speed, _screen, _controls, _fixture, _set, _board,
        };
        var reading = new RecordOptions(command);
        command.SetAction((parsed, cancellation) => RunAsync(parsed, reading.Read(parsed), cancellation));
        return command;
    }

    private async Task RunAsync(ParseResult parsed, ReadOptions reading, CancellationToken cancellation)
    {
        var output = parsed.InvocationConfiguration.Output;
        long? endMs = EndMs(parsed.GetValue(_seconds));
        string? screenPath = CheckScreenPath(parsed.GetValue(_screen));
        var setup = new MonitorSetup(parsed.GetValue(_board), parsed.GetValue(_set) ?? []).Checked();
        using var live = new LiveMonitor(Sources(parsed), source => new Session(source, setup, reading));
        Prepare(live, parsed);

        using var consolePort = parsed.GetValue(_consolePort) is { } port ? new ConsolePort(port, live) : null;
        await using var host = await LocalWebHost.StartAsync(
            parsed.GetValue(_port), UsualPort, PageAssets, routes => routes.Map("/live", context => ServePageAsync(context, live)));
        output.WriteLine(live.Use(session => $"Input: {session.Source.Name}{(session.Inputs == "" ? "" : $"; {session.Inputs}")}"));
        output.WriteLine($"Front panel: {host.Address}");
        output.Write(consolePort is null ? "" : $"Console: {consolePort.Address}{Environment.NewLine}");
        output.Write(endMs is null ? $"Ctrl+C stops it.{Environment.NewLine}" : "");

        using var stopping = new CancellationTokenSource();
        var console = consolePort?.ServeAsync(stopping.Token) ?? Task.CompletedTask;
        var summary = new RunSummary(output);
        try
        {
            await live.RunAsync(endMs, summary.OnEvent, cancellation);
        }
        finally
        {
            await stopping.CancelAsync();
            await console;
        }

        live.Use(summary.Print);
        if (screenPath is not null)
        {
            SaveScreen(screenPath, live.Use(session => ScreenImage.ToPng(session.Board.Bedside.Lcd, ScreenScale)));
        }
    }

    private static async Task ServePageAsync(HttpContext context, LiveMonitor live)
    {
        if (!context.WebSockets.IsWebSocketRequest)
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            return;
        }

        using var socket = await context.WebSockets.AcceptWebSocketAsync();
        await new PanelConnection(socket, live).ServeAsync(context.RequestAborted);
    }

    private List<Source> Sources(ParseResult parsed)
    {
        var recordings = RecordFinder.Expand(parsed.GetValue(_recordings) ?? [], problem => throw problem)
            .Select(file => new Source(SafeText.OneLine(Path.GetFileNameWithoutExtension(file)), file));
        return [.. parsed.GetValue(_fixture) ? new[] { Source.Fixture } : [], .. recordings, Source.Synthetic];
    }

    private void Prepare(LiveMonitor live, ParseResult parsed)
    {
        live.Speed = parsed.GetValue(_speed) is >= 1 and <= LiveMonitor.MaxSpeed and var speed
            ? speed
            : throw new BenchException($"--speed takes 1 to {LiveMonitor.MaxSpeed}.");
        foreach (var (control, value) in (parsed.GetValue(_controls) ?? []).Select(Controls.Parse))
        {
            if (control.NeedsSyntheticPatient && live.Sources[0] != Source.Synthetic)
            {
                throw new BenchException($"--control {control.Name}: only the synthetic patient has this control.");
            }

            live.Use(session => control.Value.Set(session, value));
        }
    }

    private static long? EndMs(double? seconds) =>
        seconds is null or (> 0 and <= MaxSeconds) ? (long?)(seconds * 1000) : throw new BenchException("--seconds takes a time above 0.");

    // Checked before the run, which may be long. The extension keeps a slip of the hand from replacing a recording.
    private static string? CheckScreenPath(string? path) => path switch
    {
        null => null,
        _ when !path.EndsWith(".png", StringComparison.OrdinalIgnoreCase) || Directory.Exists(path) =>
            throw new BenchException($"--screen {path}: this must be a .png file."),
        _ when !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) =>
            throw new BenchException($"--screen {path}: no such folder."),
        _ => path,
    };

    private static void SaveScreen(string path, byte[] png)
    {
        try
        {
            File.WriteAllBytes(path, png);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BenchException($"--screen {path}: {failure.Message}", failure);
        }
    }
}
