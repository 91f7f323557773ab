using System.CommandLine;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Ports;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Recorder;

/// <summary><c>nanomon record</c>.</summary>
internal sealed class RecordCommand : IBenchCommand
{
    private const int VirtualSeconds = 60;

    public IReadOnlyList<string> Examples =>
    [
        "record --port /dev/ttyUSB0 --out recordings/bed4",
        "record --port 127.0.0.1:5025 --out recordings/ --seconds 600",
        "record --out demo",
    ];

    public Command Create()
    {
        var portName = new Option<string>("--port")
        {
            Description = "The monitor's console. Without it, the synthetic patient is recorded, faster than real time.",
            HelpName = BoardPort.HelpName,
        };
        var target = new Option<string>("--out", "-o")
        {
            Description = "The record's path without an extension, or a folder, in which it is named by the time.",
            HelpName = "path",
            DefaultValueFactory = _ => ".",
        };
        var seconds = new Option<double?>("--seconds")
        {
            Description = $"Ends after this long. By default at Ctrl+C, or after {VirtualSeconds} with no port.",
            HelpName = "n",
        };
        var command = new Command("record", "Records a monitor's waveforms, numbers and alarms as a WFDB record.")
        {
            portName, target, seconds,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            string? name = parsed.GetValue(portName);
            double length = parsed.GetValue(seconds) ?? (name == null ? VirtualSeconds : double.MaxValue);
            if (!(length > 0 && double.IsFinite(length)))
            {
                throw new BenchException($"--seconds {length}: give a length above 0.");
            }

            var files = new RecordFiles(StemOf(parsed.GetRequiredValue(target)));
            using var port = name == null
                ? new VirtualPort(new VirtualMonitor(new VirtualBoard(new SyntheticPatient())))
                : BoardPort.Named(name);
            new RecordingSession(port, files, parsed.InvocationConfiguration.Output).Run(length, cancellation);
            return 0;
        }, CancellationToken.None));
        return command;
    }

    private static string StemOf(string target) =>
        Directory.Exists(target) || Path.EndsInDirectorySeparator(target) ? Path.Combine(target, $"rec_{DateTime.Now:yyyyMMdd_HHmmss}")
        : Path.GetExtension(target) is RecordFiles.Header or RecordFiles.Signals ? Path.ChangeExtension(target, null)
        : target;
}
