namespace NanoMonitor.Bench.Records.Csv;

/// <summary>A table of text with a row for each sample and a column for each signal. Its clock starts at its first row.</summary>
internal sealed class CsvRecording : Recording
{
    private readonly RowSpool _spool;
    private readonly CsvTimeline _timeline;
    private readonly int[] _columns;

    public CsvRecording(string path, ReadOptions options, CancellationToken cancellation)
        : base(path)
    {
        var layout = CsvLayout.Detect(path);
        var import = new CsvImport(path, layout, options);
        _spool = new RowSpool(layout.Columns.Count);
        try
        {
            import.CopyTo(_spool, cancellation);
            _timeline = _spool.Rows < 2 ? throw new RecordingException(path, "fewer than two rows of samples")
                : import.Time is { } time ? new CsvTimeline(path, _spool.Column(time.Index))
                : new CsvTimeline(options.RateHz!.Value, _spool.Rows);
            RecordLimits.CheckDuration(path, DurationSeconds);
        }
        catch
        {
            Dispose();
            throw;
        }

        _columns = [.. Enumerable.Range(0, layout.Columns.Count).Where(i => i != import.Time?.Index)];
        Signals = [.. _columns.Select(i => new SignalInfo(layout.Columns[i].Name, layout.Columns[i].Units, FrameRateHz, _timeline.Samples)
        {
            Defect = import.Defects[i],
            Column = i + 1,
        })];
    }

    public override IReadOnlyList<SignalInfo> Signals { get; }

    public override double DurationSeconds => _timeline.Samples / FrameRateHz;

    public override double FrameRateHz => _timeline.RateHz;

    public override void Dispose() => _spool.Dispose();

    protected override void ReadWithin(int signal, long firstSample, Span<double> values) =>
        _timeline.Runs.Read(FrameRateHz, 1, firstSample, values, (row, part) => _spool.Read(_columns[signal], row, part));
}
