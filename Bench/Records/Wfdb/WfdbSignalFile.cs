namespace NanoMonitor.Bench.Records.Wfdb;

/// <summary>One signal file: frames, each with the samples of one or more signals in the header's order.</summary>
internal sealed class WfdbSignalFile : IDisposable
{
    private const int ChunkSamples = 1 << 15;

    private readonly DataFile _file;
    private readonly WfdbSignal[] _signals;
    private readonly long _byteOffset;
    private readonly int _frameSamples;

    // For the format of differences: how far each signal has been summed, and the sum there.
    private readonly (long Next, int Code)[] _sums;

    public WfdbSignalFile(WfdbHeader header, WfdbSignal[] signals)
    {
        _signals = signals;
        _byteOffset = signals[0].ByteOffset;
        _frameSamples = signals.Sum(signal => signal.SamplesPerFrame);
        _sums = [.. signals.Select(signal => (0L, signal.InitialValue))];
        Format = WfdbFormat.Of(signals[0].Format, header.FilePath);
        if (signals.Any(signal => signal.Format != Format.Number) || _frameSamples > RecordLimits.MaxFrameSamples)
        {
            throw header.Problem($"the signals of {SafeText.Quote(Name)} differ in format, or their frame is not believable");
        }

        _file = new DataFile(header.Locate(Name));
        Frames = Format.SamplesIn(Math.Max(0, _file.Length - _byteOffset)) / _frameSamples;
    }

    public string Name => _signals[0].FileName;

    public WfdbFormat Format { get; }

    /// <summary>The whole frames that the file holds.</summary>
    public long Frames { get; }

    /// <summary>
    /// Reads the signal at a place in this file's frames. Leaves alone the values that are invalid, or skewed past the
    /// <paramref name="sampleCount"/> that belong to the record.
    /// </summary>
    public void Read(int place, long sampleCount, long firstSample, Span<double> values)
    {
        var signal = _signals[place];
        long first = firstSample + ((long)signal.SkewFrames * signal.SamplesPerFrame);
        values = values[..(int)Math.Clamp(sampleCount - first, 0, values.Length)];
        int chunk = Math.Max(1, ChunkSamples / _frameSamples) * signal.SamplesPerFrame;
        if (Format.Number == WfdbFormat.Differences && !values.IsEmpty)
        {
            SumUpTo(place, first, chunk);
        }

        for (int done = 0; done < values.Length; done += chunk)
        {
            ReadChunk(place, first + done, values.Slice(done, Math.Min(chunk, values.Length - done)));
        }
    }

    public void Dispose() => _file.Dispose();

    private void SumUpTo(int place, long sample, int chunk)
    {
        if (_sums[place].Next > sample)
        {
            _sums[place] = (0, _signals[place].InitialValue);
        }

        double[] passed = new double[Math.Min(chunk, sample - _sums[place].Next)];
        while (_sums[place].Next < sample)
        {
            ReadChunk(place, _sums[place].Next, passed.AsSpan(0, (int)Math.Min(chunk, sample - _sums[place].Next)));
        }
    }

    private void ReadChunk(int place, long first, Span<double> values)
    {
        var signal = _signals[place];
        var format = Format;
        int perFrame = signal.SamplesPerFrame;
        int before = _signals.Take(place).Sum(other => other.SamplesPerFrame);
        long Stored(long sample) => (sample / perFrame * _frameSamples) + before + (sample % perFrame);

        long firstGroup = Stored(first) / format.GroupSamples;
        int groups = (int)((Stored(first + values.Length - 1) / format.GroupSamples) - firstGroup) + 1;
        var bytes = _file.Read(
            _byteOffset + (firstGroup * format.GroupBytes), groups * format.GroupBytes, mayLack: format.GroupSamples - 1);

        bool isDifferences = format.Number == WfdbFormat.Differences;
        int at = (int)(Stored(first) % format.GroupSamples);
        int leftInFrame = perFrame - (int)(first % perFrame);
        int code = _sums[place].Code;
        for (int i = 0; i < values.Length; i++)
        {
            code = format.Decode(bytes, at++) + (isDifferences ? code : 0);
            if (isDifferences || code != format.Invalid)
            {
                values[i] = ((double)code - signal.Baseline) / signal.Gain;
            }

            if (--leftInFrame == 0)
            {
                at += _frameSamples - perFrame;
                leftInFrame = perFrame;
            }
        }

        _sums[place] = (first + values.Length, code);
    }
}
