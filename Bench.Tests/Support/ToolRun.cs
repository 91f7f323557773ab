using System.Diagnostics;
using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Tests.Support;

/// <summary>What one command line did: <c>nanomon</c>'s, or another program's.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public static async Task<ToolRun> Of(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int exitCode = await BenchCli.RunAsync(args, TextWriter.Synchronized(output), TextWriter.Synchronized(error));
        return new ToolRun(exitCode, output.ToString(), error.ToString());
    }

    public static async Task<ToolRun> OfProgram(string program, params string[] args)
    {
        using var process = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true });
        string[] printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new ToolRun(process.ExitCode, printed[0], printed[1]);
    }
}
