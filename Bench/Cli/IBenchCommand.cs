using System.CommandLine;

namespace NanoMonitor.Bench.Cli;

/// <summary>One command of the tool. <see cref="BenchCli"/> offers every class that implements this.</summary>
internal interface IBenchCommand
{
    /// <summary>Command lines for the help text, without the tool's name.</summary>
    IReadOnlyList<string> Examples { get; }

    /// <summary>The exit code for a mistake on the command line.</summary>
    int UsageExitCode => 1;

    /// <summary>Builds the command. Its action prints through the parse result's configuration, so that tests can read it.</summary>
    Command Create();
}
