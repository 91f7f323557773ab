using System.ComponentModel;
using System.Text.Json;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Interoperability;

/// <summary>Runs <c>peer.py</c> with the Python that <c>NANOMON_PYTHON</c> names, or else with the path's.</summary>
internal static class Peer
{
    private const int PackageMissing = 77;

    /// <summary>Skips the calling test where the path's Python lacks the packages. One that was named must have them.</summary>
    public static async Task<T> Ask<T>(params string[] arguments)
    {
        string named = Environment.GetEnvironmentVariable("NANOMON_PYTHON");
        string script = Checkout.PathOf("Bench.Tests/Interoperability/peer.py");
        var (exitCode, output, error) = await Run(named ?? "python3", [script, .. arguments]);
        Skip.If(named == null && exitCode == PackageMissing, "No Python with wfdb and pyedflib is on the path or in NANOMON_PYTHON.");
        Assert.True(exitCode == 0, $"peer.py ended with {exitCode}: {error}");
        return JsonSerializer.Deserialize<T>(output, JsonSerializerOptions.Web);
    }

    private static async Task<ToolRun> Run(string python, string[] arguments)
    {
        try
        {
            return await ToolRun.OfProgram(python, arguments);
        }
        catch (Win32Exception noPython)
        {
            return new ToolRun(PackageMissing, "", noPython.Message);
        }
    }
}
