using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Tests.Support;

/// <summary>What one <c>nanomon</c> command line did.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public static async Task<ToolRun> Of(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int exitCode = await BenchCli.RunAsync(args, TextWriter.Synchronized(output), TextWriter.Synchronized(error));
        return new ToolRun(exitCode, output.ToString(), error.ToString());
    }
}
