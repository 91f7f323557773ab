namespace NanoMonitor.Bench.Cli;

/// <summary>The files of the <c>Assets</c> folders, which are embedded in the tool.</summary>
internal static class Assets
{
    public static string ReadText(string fileName)
    {
        using var reader = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream(fileName)
            ?? throw new FileNotFoundException("No such embedded file.", fileName));
        return reader.ReadToEnd();
    }
}
