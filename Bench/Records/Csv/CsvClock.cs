using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoMonitor.Bench.Records.Csv;

/// <summary>
/// Reads a column of clock times, in order, as seconds. A date that starts with its year is counted in full. Any other date is passed
/// over, since its order is unknown, and midnight is told by the clock's going back.
/// </summary>
internal sealed partial class CsvClock
{
    private const int HoursOnDial = 12;

    private double _lastSeconds = double.NaN;
    private double _wrappedSeconds;
    private DateOnly? _firstDay;

    public static bool IsClock(string cell) => cell.Contains(':', StringComparison.Ordinal) && Clock().IsMatch(cell);

    public bool TryParse(string cell, out double seconds)
    {
        seconds = double.NaN;
        if (Clock().Match(cell) is not { Success: true, Groups: var parts })
        {
            return false;
        }

        seconds = TimeOfDay(parts);
        string date = $"{parts["year"]}-{parts["month"]}-{parts["day"]}";
        if (parts["year"].Success && DateOnly.TryParse(date, CultureInfo.InvariantCulture, out var day))
        {
            seconds += (day.DayNumber - (_firstDay ??= day).DayNumber) * TimeSpan.SecondsPerDay;
            return true;
        }

        // Minutes and seconds alone start again each hour.
        double period = parts["h"].Success ? TimeSpan.SecondsPerDay : TimeSpan.SecondsPerHour;
        _wrappedSeconds += _lastSeconds - seconds > period / 2 ? period : 0;
        _lastSeconds = seconds;
        seconds += _wrappedSeconds;
        return true;
    }

    private static double TimeOfDay(GroupCollection parts)
    {
        double Number(string part) => parts[part].Success ? double.Parse(parts[part].ValueSpan, CultureInfo.InvariantCulture) : 0;

        double hours = parts["half"].Value switch
        {
            "" => Number("h"),
            "a" or "A" => Number("h") % HoursOnDial,
            _ => (Number("h") % HoursOnDial) + HoursOnDial,
        };
        double zoneMinutes = ((Number("zoneH") * 60) + Number("zoneM")) * (parts["sign"].Value == "-" ? -1 : 1);
        double fraction = Number("fraction") / Math.Pow(10, parts["fraction"].Length);
        return (((hours * 60) + Number("m") - zoneMinutes) * 60) + Number("s") + fraction;
    }

    [GeneratedRegex("""
        ^\[?((?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})[T_\s]\s*|[^:]{6,30}\s)?
        ((?<h>[0-9]{1,4}):)?(?<m>[0-9]{1,4}):(?<s>[0-9]{1,2})([.,:](?<fraction>[0-9]{1,12}))?
        (\s*(?<half>[ap])\.?m\.?)?(\s*(Z|UTC|GMT))?(\s*(?<sign>[-+])(?<zoneH>[0-9]{2}):?(?<zoneM>[0-9]{2})?)?(\s+[0-9/.-]{6,10})?\]?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Clock();
}
