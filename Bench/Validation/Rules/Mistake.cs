namespace NanoMonitor.Bench.Validation.Rules;

internal enum MistakeKind
{
    MissedAlarm,
    FalseAlarm,
    Detection,
}

/// <summary>A moment at which the monitor and the labels disagree. The report draws it with so many seconds before it.</summary>
internal sealed record Mistake(MistakeKind Kind, string Title, double Seconds, double ShownBefore = 15)
{
    public const double ShownSeconds = 25;
}
