using System.Buffers.Binary;
using System.Globalization;

namespace NanoMonitor.Bench.Records.Edf;

/// <summary>An EDF, EDF+ or BDF file: data records of equal length, each with a stretch of every signal.</summary>
internal sealed class EdfRecording : Recording
{
    private const int MaxOnsetBytes = 32;
    private const byte OnsetEnd = 0x14;

    // Recorders round the start times of data records.
    private const double OnsetToleranceSeconds = 0.001;

    private readonly DataFile _file;
    private readonly EdfHeader _header;
    private readonly EdfSignal[] _signals;
    private readonly RunTable _runs = new();

    public EdfRecording(string path)
        : base(path)
    {
        _file = new DataFile(path);
        try
        {
            _header = new EdfHeader(path, _file);
            _signals = [.. _header.Signals.Where(signal => !signal.IsAnnotations)];
            DurationSeconds = PlaceRecords(CountRecords());
            RecordLimits.CheckDuration(path, DurationSeconds);
            Signals = [.. _signals.Select(Describe)];
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override IReadOnlyList<SignalInfo> Signals { get; }

    public override double DurationSeconds { get; }

    public override double FrameRateHz => Signals.Max(signal => signal.RateHz);

    public override DateTime? Start => _header.Start;

    public override void Dispose() => _file.Dispose();

    protected override void ReadWithin(int signal, long firstSample, Span<double> values)
    {
        var stored = _signals[signal];
        _runs.Read(Signals[signal].RateHz, stored.SamplesPerRecord, firstSample, values, (first, part) => ReadStored(stored, first, part));
    }

    private void ReadStored(EdfSignal signal, long first, Span<double> values)
    {
        int width = _header.SampleBytes;
        while (!values.IsEmpty)
        {
            var (record, within) = Math.DivRem(first, signal.SamplesPerRecord);
            int count = (int)Math.Min(values.Length, signal.SamplesPerRecord - within);
            var bytes = _file.Read(OffsetOf(record, signal) + (within * width), count * width);
            for (int i = 0; i < count; i++)
            {
                int top = BinaryPrimitives.ReadInt16LittleEndian(bytes[(((i + 1) * width) - 2)..]);
                values[i] = ((width == 2 ? top : (top << 8) | bytes[i * width]) * signal.Scale) + signal.Offset;
            }

            first += count;
            values = values[count..];
        }
    }

    private long OffsetOf(long record, EdfSignal signal) =>
        _header.HeaderBytes + (((record * _header.RecordSamples) + signal.Place) * _header.SampleBytes);

    private long CountRecords()
    {
        long held = (_file.Length - _header.HeaderBytes) / _header.SampleBytes / _header.RecordSamples;
        long records = _header.Records > 0 ? _header.Records : held;
        return records > held ? throw new RecordingException(FilePath, $"the file is cut off: it holds {held} of {records} data records")
            : records == 0 ? throw new RecordingException(FilePath, "the file holds no samples")
            : records;
    }

    /// <summary>Fills the table of runs, and returns when the last record ends.</summary>
    private double PlaceRecords(long records)
    {
        _runs.Start(0, 0);
        if (!_header.IsDiscontinuous)
        {
            _runs.Extend(records - 1);
            return records * _header.RecordSeconds;
        }

        double origin = OnsetOf(0);
        double end = _header.RecordSeconds;
        for (long record = 1; record < records; record++)
        {
            double gap = OnsetOf(record) - origin - end;
            if (gap < -_header.RecordSeconds / 2)
            {
                throw new RecordingException(FilePath, $"data record {record + 1} starts before the one ahead of it has ended");
            }

            if (gap > OnsetToleranceSeconds)
            {
                end += gap;
                _runs.Start(end, record);
            }
            else
            {
                _runs.Extend();
            }

            end += _header.RecordSeconds;
        }

        return end;
    }

    // The first annotation of each data record is its start time, in seconds.
    private double OnsetOf(long record)
    {
        var notes = _header.Signals.Find(signal => signal.IsAnnotations);
        var text = notes == null
            ? []
            : _file.Read(OffsetOf(record, notes), Math.Min(MaxOnsetBytes, notes.SamplesPerRecord * _header.SampleBytes));
        return text.IndexOf(OnsetEnd) is > 0 and int length
            && double.TryParse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double onset) && double.IsFinite(onset)
            ? onset
            : throw new RecordingException(FilePath, $"the file has gaps, but data record {record + 1} does not say when it starts");
    }

    private SignalInfo Describe(EdfSignal signal)
    {
        double rateHz = signal.SamplesPerRecord / _header.RecordSeconds;
        RecordLimits.CheckRate(FilePath, rateHz);
        return new SignalInfo(
            signal.Label == "" ? "unnamed" : signal.Label, signal.Units, rateHz, (long)Math.Round(DurationSeconds * rateHz))
        {
            Defect = double.IsNormal(signal.Scale) ? null : $"the header gives {SafeText.Quote(signal.Label)} no usable range",
        };
    }
}
