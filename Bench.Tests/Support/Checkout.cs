namespace NanoMonitor.Bench.Tests.Support;

/// <summary>Where the sources and the public recordings are.</summary>
internal static class Checkout
{
    public static readonly string Root = FindRoot();

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A path among the public recordings. Skips the calling test (a <c>SkippableFact</c>) where they are absent.</summary>
    public static string Recordings(string relativePath)
    {
        string folder = Environment.GetEnvironmentVariable("NANOMON_RECORDINGS") ?? Path.GetFullPath(PathOf("../shared/recordings"));
        Skip.IfNot(Directory.Exists(folder), $"The public recordings are not at {folder}.");
        return Path.Combine(folder, relativePath);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Firmware.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside a checkout.");
        }

        return folder.FullName;
    }
}
