using System.CommandLine;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Ports;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Remote;

namespace NanoMonitor.Bench.Factory;

/// <summary><c>nanomon factory-test</c>.</summary>
internal sealed class FactoryTestCommand : IBenchCommand
{
    private const string VirtualSerial = "VIRTUAL-1";

    private readonly Option<string> _port =
        TextOption("--port", BoardPort.HelpName, "The board's console. Without it, the virtual board is tested.");

    private readonly Option<string> _serial = TextOption("--serial", "text", "The serial number to write, if not the board's own.");
    private readonly Option<string> _limits = TextOption("--limits", "file", "A limits file to use instead of the built-in one.");
    private readonly Option<bool> _printLimits = new("--print-limits") { Description = "Prints the built-in limits file, to start from." };
    private readonly Option<string> _folder = new("--out", "-o")
    {
        Description = "The folder for the reports.",
        HelpName = "dir",
        DefaultValueFactory = _ => "factory-reports",
    };

    private readonly Option<bool?> _operator = new("--operator")
    {
        Description = "Whether to ask an operator about the screen, buzzer and buttons. By default, yes for a real port at a terminal.",
        HelpName = "true|false",
    };

    private readonly Option<BoardKind> _board = MonitorOptions.Board();
    private readonly Option<string[]> _faults = new("--fault")
    {
        Description = $"Builds a fault into the virtual board: {string.Join(", ", AssemblyFaults.Names)}.",
        HelpName = "name",
    };

    public IReadOnlyList<string> Examples =>
    [
        "factory-test --fault open-red-led",
        "factory-test --port /dev/ttyUSB0 --serial NM-000123 --limits line1.json --out reports",
        "factory-test --print-limits",
    ];

    public int UsageExitCode => ExitCodes.CouldNotTest;

    public Command Create()
    {
        var command = new Command("factory-test", "Tests a board off the line. Exits 0 if good, 1 if bad, 2 if it could not be tested.")
        {
            _port, _serial, _limits, _printLimits, _folder, _operator, _board, _faults,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            try
            {
                return Run(parsed, cancellation);
            }
            catch (BenchException problem)
            {
                parsed.InvocationConfiguration.Error.WriteLine(problem.Message);
                return ExitCodes.CouldNotTest;
            }
        }, CancellationToken.None));
        return command;
    }

    private static Option<string> TextOption(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static void Print(TextWriter output, StepResult step)
    {
        void Row(string verdict, string text) => output.WriteLine($"{verdict,-12}{step.Name,-21}{text}");
        foreach (var measurement in step.Measurements)
        {
            Row(measurement.Passed ? "pass" : "FAIL", $"{measurement.Name,-13}{measurement.Amount,14}   {measurement.Limit}");
        }

        if (step.Note != "")
        {
            Row(step.Outcome == Outcome.Fail ? "FAIL" : "not checked", step.Note);
        }
    }

    private static void PrintVerdict(TextWriter output, BoardResult board)
    {
        string verdict = board.ExitCode switch { ExitCodes.Good => "PASS", ExitCodes.Bad => "FAIL", _ => "NOT TESTED" };
        output.WriteLine();
        output.WriteLine($"{verdict}: {board.Serial}, in {board.Seconds:0.0} s. Steps passed: {board.With(Outcome.Pass).Count()}, "
            + $"failed: {board.With(Outcome.Fail).Count()}, not checked: {board.With(Outcome.NotChecked).Count()}.");
        Rework.For(board).ForEach(part => output.WriteLine($"Rework {part}."));
        if (board.With(Outcome.NotChecked).Where(step => step.NeedsOperator).Select(step => step.Name).ToList() is [_, ..] unasked)
        {
            output.WriteLine($"An operator has still to check {string.Join(", ", unasked)}.");
        }
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var console = parsed.InvocationConfiguration;
        if (parsed.GetValue(_printLimits))
        {
            console.Output.Write(LimitsFile.DefaultText);
            return ExitCodes.Good;
        }

        var limits = parsed.GetValue(_limits) is { } path ? LimitsFile.Load(path) : LimitsFile.Default;
        using var port = ChoosePort(parsed);
        string? serial = parsed.GetValue(_serial) ?? (port is VirtualPort ? VirtualSerial : null);
        if (serial != null && !SerialNumber.IsValid(serial))
        {
            throw new BenchException(
                $"--serial {serial}: use up to {SerialNumber.MaxLength} letters, digits and hyphens; no hyphen first, and not just 0.");
        }

        string folder = parsed.GetRequiredValue(_folder);
        Reports.Prepare(folder);
        bool asks = parsed.GetValue(_operator) ?? (port is not VirtualPort && !Console.IsInputRedirected && !Console.IsOutputRedirected);
        var station = new Station(port, limits, asks ? new KeyboardOperator(Console.In, console.Output, cancellation) : null, cancellation)
        {
            Began = board =>
                console.Output.WriteLine($"Testing {board.Serial} on {board.Port}: {board.Model} board, firmware {board.Firmware}."),
            StepEnded = step => Print(console.Output, step),
        };
        var result = station.Test(serial);
        PrintVerdict(console.Output, result);
        if (result.Interruption != null)
        {
            console.Error.WriteLine($"{port.Name}: the test was not finished: {result.Interruption}.");
        }

        console.Output.WriteLine($"Reports: {string.Join(", ", Reports.Write(folder, result))}");
        return result.ExitCode;
    }

    private BoardPort ChoosePort(ParseResult parsed)
    {
        string[] faults = parsed.GetValue(_faults) ?? [];
        if (parsed.GetValue(_port) is { } name)
        {
            return faults.Length == 0 && parsed.GetResult(_board) == null
                ? BoardPort.Named(name)
                : throw new BenchException("--fault and --board are for the virtual board, and cannot go with --port.");
        }

        if (parsed.GetValue(_operator) == true)
        {
            throw new BenchException("--operator needs --port: the virtual board has no screen to look at and no buttons to press.");
        }

        return faults.Except(AssemblyFaults.Names).FirstOrDefault() is { } unknown
            ? throw new BenchException($"--fault {unknown}: no such fault. They are {string.Join(", ", AssemblyFaults.Names)}.")
            : new VirtualPort(AssemblyFaults.Build(parsed.GetValue(_board), seed: 1, faults));
    }
}
