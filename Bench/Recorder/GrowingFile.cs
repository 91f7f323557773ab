using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Recorder;

/// <summary>
/// A new file that only ever gains whole pieces. What is written to <see cref="Pending"/> reaches the system in one call
/// on <see cref="Commit"/>, and is taken back if it does not all fit.
/// </summary>
/// <param name="file">Unbuffered.</param>
/// <param name="endMarkBytes">So many zeros always follow the last piece, for a format that wants an end mark.</param>
internal sealed class GrowingFile(Stream file, int endMarkBytes = 0) : IDisposable
{
    public MemoryStream Pending { get; } = new();

    public long Length { get; private set; }

    public void Commit()
    {
        long added = Pending.Length;
        if (added == 0)
        {
            return;
        }

        try
        {
            Pending.Write(new byte[endMarkBytes]);
            file.Position = Length;
            Pending.WriteTo(file);
            Length += added;
        }
        catch (Exception problem) when (problem is IOException or ArgumentOutOfRangeException)
        {
            file.SetLength(Length);
            file.Position = Length;
            file.Write(new byte[Length == 0 ? 0 : endMarkBytes]);
            throw new IOException(NewFile.CauseOf(problem), problem);
        }
        finally
        {
            Pending.SetLength(0);
        }
    }

    /// <summary>Waits until the disk itself has the file, against a power cut at the PC.</summary>
    public void Sync() => (file as FileStream)?.Flush(flushToDisk: true);

    public void Dispose() => file.Dispose();
}
