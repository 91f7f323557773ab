namespace NanoMonitor.Bench.Cli;

/// <summary>Lines that tell of the work, and are not its result.</summary>
internal static class Remarks
{
    /// <summary>A terminal that has gone, or a log on a full disk, is no reason to give up the work.</summary>
    public static void Remark(this TextWriter writer, string line)
    {
        try
        {
            writer.WriteLine(line);
        }
        catch (IOException)
        {
            // There is nowhere left to say so.
        }
    }
}
