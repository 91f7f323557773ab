namespace NanoMonitor.Bench.Records;

/// <summary>Places a file's units (rows, or data records) in time. They come in unbroken runs, with gaps between.</summary>
internal sealed class RunTable
{
    private readonly List<double> _startSeconds = [];
    private readonly List<(long FirstUnit, long Units)> _runs = [];

    /// <summary>Reads samples that are stored one after another, counted from the start of the file's first unit.</summary>
    public delegate void StoredReader(long firstStored, Span<double> values);

    /// <summary>Starts a run, later than the last, with one unit.</summary>
    public void Start(double seconds, long unit)
    {
        _startSeconds.Add(seconds);
        _runs.Add((unit, 1));
    }

    public void Extend(long units = 1) => _runs[^1] = (_runs[^1].FirstUnit, _runs[^1].Units + units);

    /// <summary>Reads a stretch of a signal, leaving alone the values that fall in gaps.</summary>
    public void Read(double rateHz, int samplesPerUnit, long firstSample, Span<double> values, StoredReader read)
    {
        long endSample = firstSample + values.Length;
        int found = _startSeconds.BinarySearch(firstSample / rateHz);
        for (int run = Math.Max(0, (found >= 0 ? found : ~found) - 1); run < _runs.Count; run++)
        {
            long runStart = (long)Math.Round(_startSeconds[run] * rateHz);
            if (runStart >= endSample)
            {
                return;
            }

            long first = Math.Max(firstSample, runStart);
            long end = Math.Min(endSample, runStart + (_runs[run].Units * samplesPerUnit));
            if (first < end)
            {
                long firstStored = (_runs[run].FirstUnit * samplesPerUnit) + first - runStart;
                read(firstStored, values.Slice((int)(first - firstSample), (int)(end - first)));
            }
        }
    }
}
