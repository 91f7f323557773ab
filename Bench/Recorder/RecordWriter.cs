using NanoMonitor.Firmware.Remote;

namespace NanoMonitor.Bench.Recorder;

/// <summary>Turns frames into a recording's files, which are whole and readable between any two calls. It keeps no history.</summary>
internal sealed class RecordWriter : IDisposable
{
    /// <summary>The signals take turns in the stream, and ordinarily all have arrived this long after their time.</summary>
    public const int ArrivedMs = 1_200;

    // No sample is older than this when it arrives, even after a flash write.
    private const long SettledUs = 2_000_000;
    private const int RowsPerCommit = 60 * SampleGrid.RateHz;
    private const int CommitIntervalMs = 500;
    private const int SyncIntervalMs = 10_000;

    // A little longer than from one frame of numbers to the next.
    private const long TemperatureHeldUs = 1_500_000;

    private readonly List<GrowingFile> _files = [];
    private readonly SampleGrid _grid = new();
    private readonly RecordClock _clock;
    private readonly SignalFile _signals;
    private readonly Journal _journal;
    private long _committedMs;
    private long _syncedTicks = Environment.TickCount64;

    public RecordWriter(RecordFiles files, SetupRecord setup, RecordClock clock, Action<double, string> announce)
    {
        GrowingFile Open(string suffix)
        {
            _files.Add(new GrowingFile(files.Create(suffix), endMarkBytes: suffix == RecordFiles.Annotations ? sizeof(short) : 0));
            return _files[^1];
        }

        Setup = setup;
        _clock = clock;
        try
        {
            _signals = new SignalFile(files, setup, DateTimeOffset.Now, Open(RecordFiles.Signals));
            _journal = new Journal(suffix => Open(suffix).Pending, announce);
        }
        catch
        {
            _files.ForEach(file => file.Dispose());
            throw;
        }
    }

    public SetupRecord Setup { get; }

    public double Seconds => _clock.NowMs / 1000.0;

    public double SecondsSaved => (double)_signals.Rows / SampleGrid.RateHz;

    public int Gaps { get; private set; }

    public int CriticalAlarms => _journal.CriticalAlarms;

    public void Add(Frame frame, TimeSpan arrival)
    {
        if (_clock.Advance(frame, arrival) is { } gap)
        {
            Gaps++;
            string cause = gap.IsRestart ? "the board restarted"
                : gap.FramesLost > 0 ? $"frames lost: {gap.FramesLost}"
                : "the stream paused";
            double sinceSeconds = gap.SinceMs / 1000.0;
            _journal.Note(sinceSeconds, gap.IsRestart ? "restart" : "gap", $"{Seconds - sinceSeconds:0.00} s; {cause}");
        }

        long nowUs = _clock.NowMs * 1000;
        Release(nowUs - SettledUs);
        foreach (var record in frame.Records)
        {
            Add(record, nowUs);
        }

        if (_clock.NowMs - _committedMs >= CommitIntervalMs)
        {
            Commit();
        }
    }

    /// <summary>For when frames have stopped coming: saves the rows that were waiting for late samples.</summary>
    public void Save() => SaveUpTo(_clock.NowMs);

    /// <summary>Ends where every signal has arrived. A ragged end would replay as leads coming off.</summary>
    public void Finish() => SaveUpTo(_clock.NowMs - ArrivedMs);

    public void Dispose()
    {
        _journal.Dispose();
        _signals.Dispose();
        _files.ForEach(file => file.Dispose());
    }

    private void Add(FrameRecord record, long nowUs)
    {
        switch (record)
        {
            case SampleBlock block:
                _grid.Add(block, nowUs - block.AgeUs);
                break;
            case PaceRecord pace:
                _grid.Hold(Column.Pace, 1, nowUs - (pace.AgeMs * 1000L), 0);
                break;
            case EventRecord happened:
                _journal.Add(Seconds - (happened.AgeMs / 1000.0), happened);
                break;
            case NumbersRecord numbers:
                int deciC = numbers.Values[NumberCatalog.TemperaturePlace] ?? SampleGrid.Missing;
                _grid.Hold(Column.Temperature, deciC, nowUs, TemperatureHeldUs);
                _journal.Add(Seconds, numbers);
                break;
            case SetupRecord setup:
                _journal.Add(Seconds, setup);
                break;
        }
    }

    private void SaveUpTo(long timeMs)
    {
        Release(timeMs * 1000);
        Commit();
        _files.ForEach(file => file.Sync());
    }

    // A long gap goes out in pieces, so that it takes no more memory than a short one.
    private void Release(long beforeUs)
    {
        while (!_grid.Release(beforeUs, RowsPerCommit, _signals.Add))
        {
            Commit();
        }
    }

    private void Commit()
    {
        _committedMs = _clock.NowMs;
        _journal.Flush();
        _files.ForEach(file => file.Commit());
        if (Environment.TickCount64 - _syncedTicks >= SyncIntervalMs)
        {
            _syncedTicks = Environment.TickCount64;
            _files.ForEach(file => file.Sync());
        }
    }
}
