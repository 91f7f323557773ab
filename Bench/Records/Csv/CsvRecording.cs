namespace NanoMonitor.Bench.Records.Csv;

/// <summary>
/// A table of text with a row for each sample and a column for each signal. Its numbers are spooled, so that the text is parsed once
/// and any row can be reached.
/// </summary>
internal sealed class CsvRecording : Recording
{
    // Some 30,000 years. Beyond it a time has lost its milliseconds.
    private const double FurthestOriginSeconds = 1e12;

    private readonly Spool<double> _cells = new();
    private readonly int _width;
    private readonly CsvTimeline _timeline;
    private readonly int[] _columns;

    public CsvRecording(string path, ReadOptions options, CancellationToken cancellation)
        : base(path)
    {
        var layout = CsvLayout.Detect(path);
        var import = new CsvImport(path, layout, options);
        _width = layout.Columns.Count;
        try
        {
            import.CopyTo(_cells, cancellation);
            long rows = _cells.Length / _width;
            _timeline = rows < 2 ? throw new RecordingException(path, "fewer than two rows of samples")
                : import.Time is { } time ? new CsvTimeline(path, Column(time.Index))
                : new CsvTimeline(options.RateHz!.Value, rows);
            RecordLimits.CheckDuration(path, DurationSeconds);
            OriginMs = import.Time is { IsClock: false } numbers ? ToOriginMs(_cells[numbers.Index]) : 0;
        }
        catch
        {
            Dispose();
            throw;
        }

        ClockNote = OriginMs != 0 ? $"from {OriginMs / 1000m} s on its own clock"
            : import.Time is { IsClock: true } && import.FirstTime!.AsSpan().ContainsAnyInRange('1', '9') ? $"0 s is {import.FirstTime}"
            : null;
        _columns = [.. Enumerable.Range(0, _width).Where(i => i != import.Time?.Index)];
        Signals = [.. _columns.Select(i => new SignalInfo(layout.Columns[i].Name, layout.Columns[i].Units, FrameRateHz, _timeline.Samples)
        {
            Defect = import.Defects[i],
            Column = i + 1,
        })];
    }

    public override IReadOnlyList<SignalInfo> Signals { get; }

    public override double DurationSeconds => _timeline.Samples / FrameRateHz;

    public override double FrameRateHz => _timeline.RateHz;

    public override long OriginMs { get; }

    public override string? ClockNote { get; }

    public override void Dispose() => _cells.Dispose();

    protected override void ReadWithin(int signal, long firstSample, Span<double> values) =>
        _timeline.Runs.Read(FrameRateHz, 1, firstSample, values, (firstRow, part) =>
        {
            for (int i = 0; i < part.Length; i++)
            {
                part[i] = _cells[((firstRow + i) * _width) + _columns[signal]];
            }
        });

    private IEnumerable<double> Column(int column)
    {
        for (long cell = column; cell < _cells.Length; cell += _width)
        {
            yield return _cells[cell];
        }
    }

    private long ToOriginMs(double seconds) => Math.Abs(seconds) < FurthestOriginSeconds
        ? (long)Math.Round(seconds * 1000)
        : throw new RecordingException(FilePath, $"a first time of {seconds:G4} s is not believable; check --time-units, or give --rate");
}
