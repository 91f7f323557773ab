namespace NanoMonitor.Bench.Cli;

/// <summary>A failure that the user can put right. Its message is the one line that the tool prints.</summary>
internal class BenchException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>What shells expect of a program that Ctrl+C has stopped.</summary>
    public const int InterruptedExitCode = 130;

    public int ExitCode { get; init; } = 1;
}
