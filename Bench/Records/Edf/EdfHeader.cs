using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace NanoMonitor.Bench.Records.Edf;

/// <summary>
/// One signal of an EDF file. Its value is <c>code × Scale + Offset</c>; <c>Place</c> counts the samples before it in a data record.
/// </summary>
internal sealed record EdfSignal(string Label, string Units, double Scale, double Offset, int SamplesPerRecord, int Place)
{
    public bool IsAnnotations => Label is "EDF Annotations" or "BDF Annotations";
}

/// <summary>
/// The header of an EDF, EDF+ or BDF file: text in fields of fixed width, 256 bytes for the file and 256 for each signal.
/// </summary>
internal sealed class EdfHeader
{
    private const int BlockBytes = 256;
    private const int NumberWidth = 8;

    // Where each signal field would start if there were one signal. The file holds each field for all signals, then the next field.
    private static readonly Range Label = 0..16;
    private static readonly Range Dimension = 96..104;
    private static readonly Range PhysicalMin = 104..112;
    private static readonly Range PhysicalMax = 112..120;
    private static readonly Range DigitalMin = 120..128;
    private static readonly Range DigitalMax = 128..136;
    private static readonly Range SampleCount = 216..224;

    private readonly string _path;

    public EdfHeader(string path, DataFile file)
    {
        _path = path;
        var general = file.Read(0, BlockBytes);
        SampleBytes = general[..NumberWidth] switch
        {
            [0xFF, (byte)'B', ..] => 3,
            [(byte)'0', (byte)' ' or 0, ..] => 2,
            _ => throw new RecordingException(path, "not an EDF file"),
        };

        // EDF+ marks a date that was removed for privacy so, and leaves 1 January 1985 in its place.
        Start = general[88..].StartsWith("Startdate X"u8) ? null : ParseStart(Text(general[168..184]));
        IsDiscontinuous = Text(general[192..197]) is "EDF+D" or "BDF+D";
        Records = (long)Number(general[236..244], "number of data records", -1, int.MaxValue);
        RecordSeconds = Number(general[244..252], "length of a data record", 0, TimeSpan.SecondsPerDay);
        int count = (int)Number(general[252..256], "number of signals", 1, RecordLimits.MaxSignals);
        RecordLimits.CheckDuration(path, Records * RecordSeconds);
        HeaderBytes = BlockBytes * (1 + count);

        var fields = file.Read(BlockBytes, BlockBytes * count);
        for (int i = 0; i < count; i++)
        {
            Signals.Add(ParseSignal(fields, i));
            RecordSamples += Signals[i].SamplesPerRecord;
        }

        if (Signals.TrueForAll(signal => signal.IsAnnotations))
        {
            throw new RecordingException(path, "the file holds only annotations, such as a hypnogram, and no signal");
        }
    }

    public int HeaderBytes { get; }

    public int SampleBytes { get; }

    public DateTime? Start { get; }

    /// <summary>Each data record then carries its own start time.</summary>
    public bool IsDiscontinuous { get; }

    /// <summary>-1 in a file whose recorder never closed it.</summary>
    public long Records { get; }

    public double RecordSeconds { get; }

    public int RecordSamples { get; }

    public List<EdfSignal> Signals { get; } = [];

    private static string Text(ReadOnlySpan<byte> field) =>
        (Utf8.IsValid(field) ? Encoding.UTF8 : Encoding.Latin1).GetString(field).Trim(' ', '\0');

    // EDF's two-digit years run from 1985 to 2084.
    private static DateTime? ParseStart(string text) =>
        DateTime.TryParseExact(text, "dd.MM.yyHH.mm.ss", CultureInfo.InvariantCulture, DateTimeStyles.None, out var start)
            ? start.AddYears(start.Year < 1985 ? 100 : 0)
            : null;

    private static ReadOnlySpan<byte> Field(ReadOnlySpan<byte> fields, Range field, int signal)
    {
        var (start, width) = field.GetOffsetAndLength(BlockBytes);
        return fields.Slice((start * (fields.Length / BlockBytes)) + (signal * width), width);
    }

    private static double NumberOrNaN(ReadOnlySpan<byte> field) =>
        double.TryParse(Text(field).Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;

    private EdfSignal ParseSignal(ReadOnlySpan<byte> fields, int i)
    {
        // A range that cannot be read spoils only its own signal.
        double bottom = NumberOrNaN(Field(fields, PhysicalMin, i));
        double lowestCode = NumberOrNaN(Field(fields, DigitalMin, i));
        double scale = (NumberOrNaN(Field(fields, PhysicalMax, i)) - bottom) / (NumberOrNaN(Field(fields, DigitalMax, i)) - lowestCode);
        double offset = bottom - (lowestCode * scale);
        int room = RecordLimits.MaxFrameSamples - RecordSamples;
        int samples = (int)Number(Field(fields, SampleCount, i), "number of samples in a data record", 1, room);
        return new EdfSignal(Text(Field(fields, Label, i)), Text(Field(fields, Dimension, i)), scale, offset, samples, RecordSamples);
    }

    private double Number(ReadOnlySpan<byte> field, string what, double min, double max) =>
        NumberOrNaN(field) is var value && value >= min && value <= max
            ? value
            : throw new RecordingException(_path, $"{SafeText.Quote(Text(field))} is not a believable {what} for an EDF header");
}
