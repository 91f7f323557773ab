namespace NanoMonitor.Bench.Records.Wfdb;

/// <summary>
/// A WFDB record of several segments, each a record of its own or a gap. In a fixed layout all have the same signals.
/// In a variable one, an empty first segment lists the signals, and the others have any of them, by name and with their own gains.
/// </summary>
internal sealed class SegmentedRecording : Recording
{
    private readonly WfdbHeader _header;
    private readonly WfdbSegment[] _segments;
    private readonly long[] _firstFrames;
    private readonly bool _isVariable;
    private readonly List<SignalInfo> _signals = [];

    // Each signal keeps one segment open.
    private readonly Dictionary<int, (int Segment, WfdbRecording Part)> _open = [];

    public SegmentedRecording(WfdbHeader header)
        : base(header.FilePath)
    {
        _header = header;
        _isVariable = header.Segments[0].Frames == 0;
        _segments = [.. header.Segments.Where(segment => segment.Frames > 0)];
        DurationSeconds = _segments.Sum(segment => segment.Frames / FrameRateHz);
        RecordLimits.CheckDuration(FilePath, DurationSeconds);
        _firstFrames = new long[_segments.Length + 1];
        foreach (var (i, segment) in _segments.Index())
        {
            _firstFrames[i + 1] = _firstFrames[i] + segment.Frames;
        }

        if (header.Frames > _firstFrames[^1])
        {
            throw header.Problem($"its segments hold {_firstFrames[^1]} of {header.Frames} samples");
        }

        foreach (var segment in _segments.Where(segment => segment.Name != WfdbHeader.Absent).Distinct())
        {
            using var part = OpenSegment(segment);
            AddSignalsOf(part);
        }

        if (_isVariable)
        {
            var layout = LoadHeader(header.Segments[0]).Signals.Select(signal => signal.Name).ToList();
            _signals = [.. _signals.OrderBy(signal => layout.IndexOf(signal.Name) is >= 0 and int place ? place : layout.Count)];
        }
    }

    public override IReadOnlyList<SignalInfo> Signals => _signals;

    public override double DurationSeconds { get; }

    public override double FrameRateHz => _header.FrameRateHz;

    public override IReadOnlyList<string> Comments => _header.Comments;

    public override DateTime? Start => _header.Start;

    public override void Dispose()
    {
        foreach (var (_, part) in _open.Values)
        {
            part.Dispose();
        }
    }

    protected override void ReadWithin(int signal, long firstSample, Span<double> values)
    {
        long perFrame = SamplesPerFrame(_signals[signal]);
        int found = Array.BinarySearch(_firstFrames, firstSample / perFrame);
        for (int segment = found >= 0 ? found : ~found - 1; !values.IsEmpty; segment++)
        {
            int count = (int)Math.Min(values.Length, (_firstFrames[segment + 1] * perFrame) - firstSample);
            if (_segments[segment].Name != WfdbHeader.Absent)
            {
                var part = PartFor(signal, segment);
                int place = _isVariable ? IndexOf(part.Signals, _signals[signal].Name) : signal;
                if (place >= 0 && place < part.Signals.Count)
                {
                    part.Read(place, firstSample - (_firstFrames[segment] * perFrame), values[..count]);
                }
            }

            firstSample += count;
            values = values[count..];
        }
    }

    private static int IndexOf(IReadOnlyList<SignalInfo> signals, string name) =>
        Enumerable.Range(0, signals.Count).FirstOrDefault(i => signals[i].Name == name, -1);

    private long SamplesPerFrame(SignalInfo signal) => (long)Math.Round(signal.RateHz / FrameRateHz);

    private void AddSignalsOf(WfdbRecording part)
    {
        foreach (var (place, signal) in part.Signals.Index())
        {
            int known = _isVariable ? IndexOf(_signals, signal.Name) : place < _signals.Count ? place : -1;
            if (known < 0)
            {
                _signals.Add(signal with { SampleCount = _firstFrames[^1] * SamplesPerFrame(signal) });
            }
            else if (_signals[known].RateHz != signal.RateHz || UnitsOf(_signals[known]) != UnitsOf(signal))
            {
                string change = $"{SafeText.Quote(signal.Name)} changes its rate or units in segment {SafeText.Quote(part.Name)}";
                _signals[known] = _signals[known] with { Defect = _signals[known].Defect ?? change };
            }
            else if (_signals[known].Rails != signal.Rails)
            {
                _signals[known] = _signals[known] with { Rails = null };
            }
        }

        // Waves with no agreed units are labelled differently from segment to segment, and nothing depends on their label.
        static (double, double)? UnitsOf(SignalInfo signal) =>
            SignalUnits.ToStandard(SignalNames.RoleOf(signal.Name) ?? SignalRole.Pleth, signal.Units);
    }

    private WfdbRecording PartFor(int signal, int segment)
    {
        if (!_open.TryGetValue(signal, out var open) || open.Segment != segment)
        {
            open.Part?.Dispose();
            _open[signal] = open = (segment, OpenSegment(_segments[segment]));
        }

        return open.Part;
    }

    private WfdbHeader LoadHeader(WfdbSegment segment) => WfdbHeader.Load(_header.Locate(segment.Name + ".hea"));

    private WfdbRecording OpenSegment(WfdbSegment segment)
    {
        var header = LoadHeader(segment);
        return header.Segments.Count == 0 && header.FrameRateHz == FrameRateHz
            ? new WfdbRecording(header, segment.Frames)
            : throw _header.Problem($"segment {SafeText.Quote(segment.Name)} has another sampling rate, or segments of its own");
    }
}
