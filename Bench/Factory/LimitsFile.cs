using System.Text.Json;
using System.Text.Json.Serialization;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Records;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Bench.Factory;

/// <summary>The range in which a measurement passes, ends included.</summary>
internal sealed record Limit(double? Min = null, double? Max = null)
{
    public static Limit Exactly(double value) => new(value, value);

    public bool Holds(double value) => !(value < Min || value > Max);

    public override string ToString() =>
        Min == Max ? $"= {Min}" : Min == null ? $"<= {Max}" : Max == null ? $">= {Min}" : $"{Min} to {Max}";
}

/// <summary>A limits file. It must give every limit and nothing else, so that a slip of the pen cannot switch a check off.</summary>
internal sealed record LimitsFile(
    int Version, bool SecondLead, Dictionary<string, Limit> Limits, Dictionary<string, int>? Calibration = null)
{
    private const int CurrentVersion = 1;
    private const int MaxFileBytes = 1 << 20;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static string DefaultText => Assets.ReadText("factory-limits.json");

    public static LimitsFile Default { get; } = JsonSerializer.Deserialize<LimitsFile>(DefaultText, Json)!;

    public static LimitsFile Load(string path)
    {
        string? problem;
        try
        {
            string text = !File.Exists(path) ? throw new IOException("no such file")
                : new FileInfo(path).Length > MaxFileBytes ? throw new IOException("too large for a limits file") : File.ReadAllText(path);
            var file = JsonSerializer.Deserialize<LimitsFile>(text, Json) ?? throw new JsonException();
            if ((problem = file.FindProblem()) == null)
            {
                return file;
            }
        }
        catch (JsonException fault)
        {
            problem = $"line {(fault.LineNumber ?? 0) + 1}: not as a limits file has it, at {fault.Path ?? "$"}; compare --print-limits";
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            problem = fault.Message;
        }

        throw new BenchException(SafeText.OneLine($"{path}: {problem}."));
    }

    private static string? ProblemOf(string name, Limit? limit) =>
        !Default.Limits.ContainsKey(name) ? $"there is no limit named {SafeText.Quote(name)}"
        : limit is null or (null, null) ? $"{name} needs a min or a max"
        : limit.Min > limit.Max ? $"{name} has its min above its max"
        : null;

    private static string? ProblemOf(string name, int value) => new Calibration(new EventLog()).Find(name) switch
    {
        null => $"there is no calibration value named {SafeText.Quote(name)}",
        { Name: "second_lead" } => "second_lead is set by \"secondLead\"",
        var setting when value < setting.Min || value > setting.Max => $"{name} takes {setting.DescribeRange()}",
        _ => null,
    };

    private string? FindProblem()
    {
        if (Version != CurrentVersion)
        {
            return $"it is version {Version}, and this tool reads version {CurrentVersion}";
        }

        return Limits.Select(pair => ProblemOf(pair.Key, pair.Value))
            .Concat(Default.Limits.Keys.Except(Limits.Keys).Select(name => $"the limit {name} is missing"))
            .Concat((Calibration ?? []).Select(pair => ProblemOf(pair.Key, pair.Value)))
            .FirstOrDefault(problem => problem != null);
    }
}
