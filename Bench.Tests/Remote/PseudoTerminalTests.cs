using NanoMonitor.Bench.Factory;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Tests.Remote;

/// <summary>
/// The console through the operating system's own serial driver, in something like real time. Both ends have time-outs,
/// so no other test may compete for the processor.
/// </summary>
[CollectionDefinition(nameof(PseudoTerminalTests), DisableParallelization = true)]
[Collection(nameof(PseudoTerminalTests))]
[Trait("Category", "Slow")]
public sealed class PseudoTerminalTests : IDisposable
{
    private const string Python = "/usr/bin/python3";
    private const int PyVisaMissing = 77;

    private static readonly string Client = $$"""
        import sys
        try:
            import pyvisa, pyvisa_py, serial
        except ImportError:
            sys.exit({{PyVisaMissing}})
        board = pyvisa.ResourceManager("@py").open_resource(
            f"ASRL{sys.argv[1]}::INSTR", baud_rate=115200, read_termination="\n", write_termination="\n", timeout=20000)
        print(board.query("*IDN?"))
        print(board.query("*RST;*CLS;*TST?;*OPC?"))
        print(round(board.query_ascii_values("measure:all?")[0], -1))
        board.write("SET brady_limit,45")
        board.write("SET brady_limit,0")
        print(board.query("SET? brady_limit"))
        print(board.query("SYSTem:ERRor?"))
        for ending in ["\r", "\r\n"]:
            board.write_termination, board.read_termination = ending, "\r\n"
            print(board.query("syst:err?"))
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public async Task PyVISA_drives_the_console()
    {
        Skip.IfNot(File.Exists(Python), $"Needs {Python}.");
        using var terminal = new PseudoTerminal(new Bed().Run(15).Monitor);
        var python = await ToolRun.OfProgram(Python, "-c", Client, terminal.Path);
        string[] lines = python.Output.Split('\n');

        Skip.If(python.ExitCode == PyVisaMissing, "Needs python3-pyvisa-py and python3-serial.");
        Assert.StartsWith("nanoMonitor,Reference,0,", lines[0], StringComparison.Ordinal);
        Assert.Equal(["0;1", "80.0", "45", "-222,\"Data out of range\"", "0,\"No error\"", "0,\"No error\"", ""], lines[1..]);
    }

    [SkippableTheory]
    [InlineData(0, "PASS: NM-1")]
    [InlineData(1, "Rework MAX86141: the red LED", "open-red-led")]
    public async Task The_station_tests_a_board(int exitCode, string verdict, params string[] faults)
    {
        using var terminal = new PseudoTerminal(AssemblyFaults.Build(BoardKind.Reference, seed: 5, faults));
        var run = await ToolRun.Of("factory-test", "--port", terminal.Path, "--serial", "NM-1", "--operator", "false", "-o", _folder.Root);
        Assert.Equal((exitCode, ""), (run.ExitCode, run.Error));
        Assert.Contains(verdict, run.Output, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task The_recorder_finds_an_adapter_again_that_was_pulled_out()
    {
        var monitor = new Bed().Monitor;
        string port = _folder.PathOf("ttyUSB");
        string stem = _folder.PathOf("r");
        async Task<Task<ToolRun>> PlugInUntil(long signalBytes, Task<ToolRun> recorder = null)
        {
            using var terminal = new PseudoTerminal(monitor);
            File.Delete(port);
            File.CreateSymbolicLink(port, terminal.Path);
            recorder ??= ToolRun.Of("record", "--port", port, "--out", stem, "--seconds", "30");
            while (!recorder.IsCompleted && !(new FileInfo($"{stem}.dat") is { Exists: true } file && file.Length > signalBytes))
            {
                await Task.Delay(50);
            }

            // The terminal's number may go to someone else next.
            File.Delete(port);
            return recorder;
        }

        var recorder = await PlugInUntil(10_000);
        monitor.RunFor(5_000);
        var run = await await PlugInUntil(long.MaxValue, recorder);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("frames lost", run.Output, StringComparison.Ordinal);
        using var recording = Recording.Open(stem);
        double[] last = new double[400];
        recording.Read(0, 27 * 200, last);
        Assert.DoesNotContain(double.NaN, last);
    }
}
