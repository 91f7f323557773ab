using System.Text.RegularExpressions;

namespace NanoMonitor.Bench.Records;

/// <summary>The usual spellings of signal names.</summary>
internal static partial class SignalNames
{
    public static string Of(SignalRole role) => role.ToString().ToLowerInvariant();

    /// <summary>What a name stands for, or null. Any ECG lead is <see cref="SignalRole.Ecg1"/>.</summary>
    public static SignalRole? RoleOf(string name)
    {
        string words = Separators().Replace(WordStarts().Replace(Device().Replace(name, ""), " ").ToLowerInvariant(), " ").Trim();
        string joined = words.Replace(" ", "", StringComparison.Ordinal);
        return Derived().IsMatch(words) ? null
            : Infrared().IsMatch(joined) ? SignalRole.Ir
            : Red().IsMatch(joined) ? SignalRole.Red
            : Respiration().IsMatch(joined) ? SignalRole.Resp
            : Ecg().IsMatch(joined) ? SignalRole.Ecg1
            : Pleth().IsMatch(joined) ? SignalRole.Pleth
            : Arterial().IsMatch(joined) ? SignalRole.Abp
            : Temperature().IsMatch(joined) ? SignalRole.Temp
            : joined == "pace" ? SignalRole.Pace
            : null;
    }

    // As in VitalDB's "SNUADC/ART".
    [GeneratedRegex(@"^\w{5,}/(?=[A-Z]{3})")]
    private static partial Regex Device();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordStarts();

    [GeneratedRegex(@"[^\p{L}\d]+")]
    private static partial Regex Separators();

    // Numbers and marks worked out from a wave, such as "ECG rate" or "ABP mean".
    [GeneratedRegex(@"\b(rate|hr|rr|bpm|sys|dias?|systolic|diastolic|mean|quality|status|peaks?|labels?|time|timestamp|off)\b")]
    private static partial Regex Derived();

    [GeneratedRegex(@"^(ppg|pleth|led|raw|spo2)*(ir|infrared)(ppg|pleth|led|raw|counts?|value|signal)*\d?$")]
    private static partial Regex Infrared();

    [GeneratedRegex(@"^(ppg|pleth|led|raw|spo2)*red(ppg|pleth|led|raw|counts?|value|signal)*\d?$")]
    private static partial Regex Red();

    [GeneratedRegex(@"^(resp|rsp|imp(edance)?$|thor|chest$|breath|bioz)")]
    private static partial Regex Respiration();

    [GeneratedRegex(@"e[ck]g|^electrocardio|^(lead|ml|d|mod)?(i{1,3}|av[rlf]|v[1-9]?r?)$|^(lead|ml|d)[1-3]$"
        + @"|^(mcl|mv|cm|cc|cs)[1-6]?$|^ml[4-6]$|^v[xyz]$")]
    private static partial Regex Ecg();

    [GeneratedRegex(@"pleth|ppg|^(ple|bvp|pulsewave|spo2wave(form)?)$")]
    private static partial Regex Pleth();

    [GeneratedRegex(@"^(abp|art|ibp|bp|aobp|ao|uap|fap|bap|aline|arterial(blood)?(pressure|line|bp)?|bloodpressure|pressure)(wave)?\d?$")]
    private static partial Regex Arterial();

    [GeneratedRegex(@"^(body|core|skin|rectal)?temp(erature)?(body|core|skin|rectal|c)?\d?$")]
    private static partial Regex Temperature();
}
