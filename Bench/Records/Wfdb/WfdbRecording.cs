namespace NanoMonitor.Bench.Records.Wfdb;

/// <summary>A WFDB record of one segment.</summary>
internal sealed class WfdbRecording : Recording
{
    private readonly WfdbHeader _header;
    private readonly List<WfdbSignalFile> _files = [];
    private readonly (WfdbSignalFile? File, int Place)[] _sources;

    /// <param name="header">The record's header.</param>
    /// <param name="frames">The length of a segment, which its record's header gives.</param>
    public WfdbRecording(WfdbHeader header, long? frames = null)
        : base(header.FilePath)
    {
        _header = header;
        _sources = new (WfdbSignalFile?, int)[header.Signals.Count];
        try
        {
            OpenFiles();
            long length = CheckLength(frames ?? header.Frames);
            DurationSeconds = length / FrameRateHz;
            RecordLimits.CheckDuration(FilePath, DurationSeconds);
            Signals = [.. header.Signals.Select((signal, i) => Describe(signal, _sources[i].File?.Format, length))];
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override IReadOnlyList<SignalInfo> Signals { get; }

    public override double DurationSeconds { get; }

    public override double FrameRateHz => _header.FrameRateHz;

    public override IReadOnlyList<string> Comments => _header.Comments;

    public override DateTime? Start => _header.Start;

    public override void Dispose() => _files.ForEach(file => file.Dispose());

    protected override void ReadWithin(int signal, long firstSample, Span<double> values) =>
        _sources[signal].File?.Read(_sources[signal].Place, Signals[signal].SampleCount, firstSample, values);

    private void OpenFiles()
    {
        var stored = _header.Signals.Index().Where(s => s.Item.Format != WfdbFormat.Null && s.Item.FileName != WfdbHeader.Absent);
        foreach (var group in stored.GroupBy(s => s.Item.FileName))
        {
            _files.Add(new WfdbSignalFile(_header, [.. group.Select(s => s.Item)]));
            foreach (var (place, signal) in group.Index())
            {
                _sources[signal.Index] = (_files[^1], place);
            }
        }
    }

    private long CheckLength(long promisedFrames)
    {
        var shortest = _files.MinBy(file => file.Frames);
        if (shortest?.Frames < promisedFrames)
        {
            throw _header.Problem($"{SafeText.Quote(shortest.Name)} is cut off: it holds {shortest.Frames} of {promisedFrames} samples");
        }

        long frames = promisedFrames > 0 ? promisedFrames : shortest?.Frames ?? 0;
        return frames > 0 ? frames : throw _header.Problem("the record holds no samples");
    }

    private SignalInfo Describe(WfdbSignal signal, WfdbFormat? format, long frames)
    {
        double rateHz = FrameRateHz * signal.SamplesPerFrame;
        RecordLimits.CheckRate(FilePath, rateHz);
        double Value(double code) => (code - signal.Baseline) / signal.Gain;
        return new SignalInfo(signal.Name, signal.Units, rateHz, frames * signal.SamplesPerFrame)
        {
            Rails = format is null or { Number: WfdbFormat.Differences } ? null : (Value(format.Invalid), Value(~format.Invalid)),
        };
    }
}
