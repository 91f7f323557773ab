using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace NanoMonitor.Bench.Cli;

/// <summary>The command line of <c>nanomon</c>.</summary>
internal static class BenchCli
{
    private const string DefaultCommand = "run";
    private static readonly string[] RootOptions = ["--help", "-h", "-?", "--version"];

    // After Ctrl+C, a recorder must get its files onto what may be a slow disk.
    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(15);

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation = default)
    {
        args = args switch
        {
            [] => [DefaultCommand],
            ["help", .. var topic] => [.. topic, "--help"],
            [['-', ..] option, ..] when !RootOptions.Contains(option) => [DefaultCommand, .. args],
            _ => args,
        };
        var configuration = new InvocationConfiguration
        {
            Output = output,
            Error = error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeToFinish,
        };
        var commands = typeof(BenchCli).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchCommand))).OrderBy(type => type.Name)
            .Select(type => (IBenchCommand)Activator.CreateInstance(type)!).ToDictionary(definition => definition.Create());
        var parsed = CreateRoot(commands).Parse(args);
        var command = parsed.CommandResult.Command;
        int unableExitCode = commands.GetValueOrDefault(command)?.UsageExitCode ?? 1;
        if (UsageMistake.In(parsed) is { } mistake)
        {
            error.Remark($"{mistake} See `nanomon {(command is RootCommand ? "" : command.Name + " ")}--help`.");
            return unableExitCode;
        }

        try
        {
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (Exception problem) when (problem is BenchException or IOException or UnauthorizedAccessException)
        {
            error.Remark(problem.Message);
            return (problem as BenchException)?.ExitCode ?? unableExitCode;
        }
    }

    private static RootCommand CreateRoot(Dictionary<Command, IBenchCommand> commands)
    {
        var root = new RootCommand($"The nanoMonitor bench. With no command, it does `{DefaultCommand}`.");
        var examples = new Dictionary<Command, IReadOnlyList<string>>();
        foreach (var (command, definition) in commands)
        {
            root.Add(command);
            examples[command] = definition.Examples;
        }

        examples[root] = [.. examples.Values.Select(lines => lines[0])];
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!, examples);
        return root;
    }

    private sealed class HelpWithExamples(HelpAction usage, Dictionary<Command, IReadOnlyList<string>> examples)
        : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int exitCode = usage.Invoke(parseResult);
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (string line in examples[parseResult.CommandResult.Command])
            {
                output.WriteLine($"  nanomon {line}".TrimEnd());
            }

            return exitCode;
        }
    }
}
