using System.Text.RegularExpressions;

namespace NanoMonitor.Bench.Records.Csv;

/// <summary>A column's heading, split into name and units.</summary>
internal sealed partial record CsvColumn(string Name, string Units)
{
    private const string UnitWords = @"[mnuµμ]?s|[mu]?secs?|(milli|micro|nano)?seconds?|min(utes)?|[munµμ]v|(milli|micro)?volts?"
        + @"|mm\s?hg|kpa|cmh2o|nu|a\.?u\.?|counts?|adu|adc|m?ohms?|(deg|°)\s?[cf]";

    public bool IsTime => TimeName().IsMatch(Name);

    public bool IsKnown => IsTime || SignalNames.RoleOf(Name) != null;

    /// <summary>The time units that the heading gives, as in <c>time_ms</c> or <c>millis</c>, or else the empty string.</summary>
    public string TimeUnits => Units != "" ? Units : SecondsIn(Name) != null ? Name : "";

    /// <summary>Reads <c>II (mV)</c>, <c>II [mV]</c>, <c>II/mV</c>, <c>II in mV</c>, <c>ii_mv</c> and the like.</summary>
    public static CsvColumn Parse(string heading)
    {
        heading = Spaces().Replace(heading.TrimStart('#', '%'), " ").Trim();
        var match = WithUnits().Match(heading);
        string units = match.Groups["units"].Value.Trim();

        // "ECG (II)" names a lead, not a unit.
        return match.Success && (IsUnits(units.Replace(" ", "", StringComparison.Ordinal)) || SignalNames.RoleOf(units) == null)
            ? new CsvColumn(match.Groups["name"].Value, units)
            : new CsvColumn(heading, "");
    }

    /// <summary>Whether a cell could belong to a row of units under the names.</summary>
    public static bool IsUnits(string cell) => UnitsAlone().IsMatch(cell);

    /// <summary>The seconds in one of these units, or null if they are not units of time.</summary>
    public static double? SecondsIn(string units) => units.ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "ms" or "msec" or "msecs" or "millis" or "millisecond" or "milliseconds" => 1e-3,
        "us" or "µs" or "μs" or "usec" or "micros" or "microsecond" or "microseconds" => 1e-6,
        "ns" or "nanosecond" or "nanoseconds" => 1e-9,
        "min" or "minutes" => 60,
        _ => null,
    };

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex($@"^(?<name>.+?)(\s*[(\[{{](?<units>[^()\[\]]*)[)\]}}]|(\s?[/,]\s?| in )(?<units>{UnitWords}|v)"
        + $@"|[\s_.-]+(?<units>{UnitWords})"
        + @"|(?<=temp\w*)[\s_](?<units>[cf])|(?-i:(?<=\p{Ll})(?<units>Ms|Us|Mv|Uv|Sec|Seconds)))$", RegexOptions.IgnoreCase)]
    private static partial Regex WithUnits();

    [GeneratedRegex($@"^([(\[].*[)\]]|{UnitWords}|v|%|bpm|[hms:.]*:[hms:.f]*( .*)?|[\d.]+ ?sec|-|)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitsAlone();

    [GeneratedRegex(@"^(t|ts|s|ms|secs?|seconds|millis(econds)?|micros(econds)?|clock|elapsed|zeit|uhrzeit|temps|tiempo|tempo|tijd|tid|czas"
        + @"|((elapsed|rel(ative)?|abs(olute)?|date|clock|sample|unix|epoch|local|utc|sensor|device)[\s_/-]*)?"
        + @"time([\s_-]*(stamps?|elapsed|and date|utc))?)$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();
}
