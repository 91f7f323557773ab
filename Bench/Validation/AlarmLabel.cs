using System.Globalization;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Bench.Validation;

/// <summary>A bedside monitor's alarm and the verdict on it, from the header comments of a PhysioNet Challenge 2015 record.</summary>
internal sealed record AlarmLabel(AlarmId Alarm, bool IsTrue, double TimeSeconds)
{
    private const double PublishedTimeSeconds = 300;
    private const string TimeComment = "Alarm at ";

    private static readonly Dictionary<string, AlarmId> Names = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Asystole"] = AlarmId.Asystole,
        ["Bradycardia"] = AlarmId.ExtremeBradycardia,
        ["Tachycardia"] = AlarmId.ExtremeTachycardia,
        ["Ventricular_Tachycardia"] = AlarmId.VentricularTachycardia,
        ["Ventricular_Flutter_Fib"] = AlarmId.VentricularFibrillation,
    };

    public static IEnumerable<AlarmId> Kinds => Names.Values;

    /// <summary>The alarm itself, and the graver ones that cover it.</summary>
    public AlarmId[] AnsweredBy => Alarm switch
    {
        AlarmId.ExtremeBradycardia => [Alarm, AlarmId.Asystole],
        AlarmId.ExtremeTachycardia => [Alarm, AlarmId.VentricularTachycardia, AlarmId.VentricularFibrillation],
        AlarmId.VentricularTachycardia => [Alarm, AlarmId.VentricularFibrillation],
        _ => [Alarm],
    };

    public static AlarmLabel? From(IReadOnlyList<string> comments)
    {
        bool Says(string verdict) => comments.Contains(verdict, StringComparer.OrdinalIgnoreCase);

        return comments.FirstOrDefault(Names.ContainsKey) is { } name && (Says("True alarm") || Says("False alarm"))
            ? new AlarmLabel(Names[name], Says("True alarm"), TimeIn(comments) ?? PublishedTimeSeconds)
            : null;
    }

    private static double? TimeIn(IEnumerable<string> comments) =>
        comments.FirstOrDefault(line => line.StartsWith(TimeComment, StringComparison.Ordinal)) is { } line
        && double.TryParse(line[TimeComment.Length..].TrimEnd('s'), CultureInfo.InvariantCulture, out double seconds) && seconds >= 0
            ? seconds
            : null;
}
