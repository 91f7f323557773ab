using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoMonitor.Bench.Records.Wfdb;

/// <summary>One signal line of a header. The value in <c>Units</c> is <c>(code - Baseline) / Gain</c>.</summary>
internal sealed record WfdbSignal(
    string FileName, int Format, int SamplesPerFrame, int SkewFrames, long ByteOffset, double Gain, int Baseline, string Units,
    int InitialValue, string Name);

/// <summary>One segment line of a header. The name <c>~</c> is a gap.</summary>
internal sealed record WfdbSegment(string Name, long Frames);

/// <summary>A WFDB header (<c>.hea</c>) file, with the format's defaults for the fields that it leaves out.</summary>
internal sealed partial class WfdbHeader
{
    /// <summary>Stands for a signal file or a segment that is not there.</summary>
    public const string Absent = "~";

    private const int MaxBytes = 16 << 20;
    private const double DefaultRateHz = 250;
    private const double DefaultGain = 200;
    private const int NameField = 8;

    private static readonly string[] StartFormats = ["d/M/yyyy H:m:s.FFFFFFF", "d/M/yyyy m:s.FFFFFFF", "d/M/yyyy s.FFFFFFF"];

    private readonly List<WfdbSignal> _signals = [];
    private readonly List<WfdbSegment> _segments = [];

    private WfdbHeader(string path, string text)
    {
        FilePath = path;
        var lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .ToLookup(line => line[0] == '#');
        Comments = [.. lines[true].Select(line => line.TrimStart('#').Trim())];
        string[] record = Fields(lines[false].FirstOrDefault() ?? throw Problem("the header is empty"));
        string[] name = record[0].Split('/', 2);
        int signalCount = (int)Integer(record.ElementAtOrDefault(1) ?? "", "number of signals", 0, RecordLimits.MaxSignals);
        FrameRateHz = record.Length > 2 ? Real(record[2].Split('/')[0], "sampling rate") : DefaultRateHz;
        RecordLimits.CheckRate(path, FrameRateHz);
        Frames = record.Length > 3 ? Integer(record[3], "length", 0, long.MaxValue) : 0;
        RecordLimits.CheckDuration(path, Frames / FrameRateHz);
        Start = record.Length > 5 ? ParseStart($"{record[5]} {record[4]}") : null;

        bool isSegmented = name.Length == 2;
        int expected = isSegmented ? (int)Integer(name[1], "number of segments", 1, int.MaxValue) : signalCount;
        var body = lines[false].Skip(1).Take(expected).ToList();
        if (body.Count < expected)
        {
            throw Problem($"the header promises {expected} {(isSegmented ? "segments" : "signals")} but lists {body.Count}");
        }

        _segments.AddRange(isSegmented ? body.Select(ParseSegment) : []);
        _signals.AddRange(isSegmented ? [] : body.Select(ParseSignal));
    }

    public string FilePath { get; }

    public double FrameRateHz { get; }

    /// <summary>0 if the header does not say.</summary>
    public long Frames { get; }

    public DateTime? Start { get; }

    public IReadOnlyList<string> Comments { get; }

    public IReadOnlyList<WfdbSignal> Signals => _signals;

    public IReadOnlyList<WfdbSegment> Segments => _segments;

    public static WfdbHeader Load(string path) => RecordingException.Guard(path, () =>
    {
        if (new FileInfo(path).Length > MaxBytes)
        {
            throw new RecordingException(path, "far too large for a WFDB header");
        }

        using var reader = TextFile.Open(path);
        return new WfdbHeader(path, reader.ReadToEnd());
    });

    /// <summary>The path of a file that the header names, which must exist.</summary>
    public string Locate(string fileName)
    {
        string path = Path.Combine(Path.GetDirectoryName(FilePath) ?? "", fileName);
        return File.Exists(path) ? path : throw Problem($"its file {SafeText.Quote(fileName)} is missing");
    }

    public RecordingException Problem(string text) => new(FilePath, text);

    private static string[] Fields(string line) =>
        line.Split([' ', '\t'], NameField + 1, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static DateTime? ParseStart(string text) =>
        DateTime.TryParseExact(text, StartFormats, CultureInfo.InvariantCulture, default, out var start) ? start : null;

    [GeneratedRegex(@"^(?<format>\d+)(x(?<perFrame>\d+)|:(?<skew>\d+)|\+(?<offset>\d+))*$")]
    private static partial Regex FormatField();

    [GeneratedRegex(@"^(?<gain>[^(/]*)(\((?<baseline>[^)]*)\))?(/(?<units>.*))?$")]
    private static partial Regex GainField();

    private WfdbSegment ParseSegment(string line) => Fields(line) is [var name, var length, ..]
        ? new WfdbSegment(name, Integer(length, "segment length", 0, long.MaxValue))
        : throw Problem($"the segment line {SafeText.Quote(line)} has no length");

    private WfdbSignal ParseSignal(string line)
    {
        string[] fields = Fields(line);
        var format = FormatField().Match(fields.ElementAtOrDefault(1) ?? "");
        var gain = GainField().Match(fields.ElementAtOrDefault(2) ?? "");
        if (!format.Success || !gain.Success)
        {
            throw Problem($"{SafeText.Quote(line)} is not a WFDB signal line");
        }

        // BIDMC's headers end each name with a comma.
        string name = fields.ElementAtOrDefault(NameField)?.TrimEnd(',') ?? "";
        int zero = Code(fields.ElementAtOrDefault(4), "ADC zero") ?? 0;
        double codesPerUnit = gain.Groups["gain"].Length > 0 ? Real(gain.Groups["gain"].Value, "gain") : 0;
        return new WfdbSignal(
            fields[0],
            (int)Optional(format.Groups["format"], "format", int.MaxValue),
            (int)Math.Max(1, Optional(format.Groups["perFrame"], "number of samples a frame", ushort.MaxValue)),
            (int)Optional(format.Groups["skew"], "skew", int.MaxValue),
            Optional(format.Groups["offset"], "byte offset", long.MaxValue),
            codesPerUnit == 0 ? DefaultGain : codesPerUnit,
            Code(gain.Groups["baseline"].Success ? gain.Groups["baseline"].Value : null, "baseline") ?? zero,
            gain.Groups["units"].Value,
            Code(fields.ElementAtOrDefault(5), "initial value") ?? zero,
            name);
    }

    private long Optional(Group group, string what, long max) => group.Success ? Integer(group.Value, what, 0, max) : 0;

    private int? Code(string? text, string what) => text == null ? null : (int)Integer(text, what, int.MinValue, int.MaxValue);

    private long Integer(string text, string what, long min, long max) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value) && value >= min && value <= max
            ? value
            : throw Unbelievable(text, what);

    private double Real(string text, string what) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw Unbelievable(text, what);

    private RecordingException Unbelievable(string text, string what) =>
        Problem($"{SafeText.Quote(text)} is not a believable {what} for a WFDB header");
}
