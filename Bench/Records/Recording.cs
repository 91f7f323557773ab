using NanoMonitor.Bench.Records.Csv;
using NanoMonitor.Bench.Records.Edf;
using NanoMonitor.Bench.Records.Wfdb;

namespace NanoMonitor.Bench.Records;

/// <summary>Signals on disk, read a piece at a time from any place, so that length costs no memory. For one thread at a time.</summary>
internal abstract class Recording(string path) : IDisposable
{
    /// <summary>The file that was opened: for WFDB, the header.</summary>
    public string FilePath { get; } = path;

    public string Name => Path.GetFileNameWithoutExtension(FilePath);

    public abstract IReadOnlyList<SignalInfo> Signals { get; }

    public abstract double DurationSeconds { get; }

    /// <summary>The rate that annotation files count in.</summary>
    public abstract double FrameRateHz { get; }

    public virtual IReadOnlyList<string> Comments => [];

    /// <summary>When the first sample was taken, if the file gives both date and time.</summary>
    public virtual DateTime? Start => null;

    /// <summary>
    /// What the file's own clock reads at the first sample. Inside the tool, time counts from that sample; tables that it reads
    /// or writes beside the recording are on the file's clock.
    /// </summary>
    public virtual long OriginMs => 0;

    /// <summary>How times in the results relate to the file's own, in a few words, if the file's do not start at 0.</summary>
    public virtual string? ClockNote => null;

    /// <summary>Opens a recording and checks that all of it is there. A WFDB record may be named by any of its files, or by none.</summary>
    /// <exception cref="RecordingException">It is missing, cut off, malformed or unsupported.</exception>
    public static Recording Open(string path, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        string file = RecordFinder.MainFileOf(path);
        return RecordingException.Guard(file, () => Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".hea" => OpenWfdb(WfdbHeader.Load(file)),
            ".edf" or ".bdf" or ".rec" => new EdfRecording(file),
            ".dat" or ".mat" => throw new RecordingException(file, "its WFDB header (.hea) is missing"),
            _ => new CsvRecording(file, options ?? ReadOptions.None, cancellation),
        });
    }

    /// <summary>
    /// Fills <paramref name="values"/> with one signal in its own units, from a sample number at its own rate.
    /// Invalid samples, gaps and whatever lies before the start or after the end are NaN.
    /// </summary>
    public void Read(int signal, long firstSample, Span<double> values)
    {
        values.Fill(double.NaN);
        long first = Math.Max(firstSample, 0);
        long end = Math.Min(firstSample + values.Length, Signals[signal].SampleCount);
        if (first < end)
        {
            ReadWithin(signal, first, values.Slice((int)(first - firstSample), (int)(end - first)));
        }
    }

    public abstract void Dispose();

    /// <summary>Reads a stretch that lies inside the signal. <paramref name="values"/> arrives full of NaN.</summary>
    protected abstract void ReadWithin(int signal, long firstSample, Span<double> values);

    private static Recording OpenWfdb(WfdbHeader header) =>
        header.Segments.Count > 0 ? new SegmentedRecording(header) : new WfdbRecording(header);
}
