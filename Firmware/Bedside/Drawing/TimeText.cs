using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>Times as the screen writes them.</summary>
public static class TimeText
{
    private const int DaySeconds = 86_400;

    /// <summary>The time of day in seconds or, until the clock is set, the seconds since power-on.</summary>
    public static int SecondsAt(MonitorState state, long timeMs) =>
        (int)(state.PowerOnUnixSeconds == 0 ? timeMs / 1000 : (state.PowerOnUnixSeconds + (timeMs / 1000)) % DaySeconds);

    /// <summary>"14:05:09", or "+2:05:09" from power-on. From 100 hours on, that has no room for seconds.</summary>
    public static string Of(MonitorState state, long timeMs)
    {
        int seconds = SecondsAt(state, timeMs);
        return (state.PowerOnUnixSeconds == 0 ? "+" : "") + Sixtieths(seconds / 60) + (seconds < 100 * 3600 ? Part(seconds % 60) : "");
    }

    /// <summary>Seconds as "1:05", or minutes likewise.</summary>
    public static string Sixtieths(int count) => (count / 60).ToString() + Part(count % 60);

    /// <summary>"45 min", or "5 h" for whole hours.</summary>
    public static string Span(int minutes) =>
        minutes % 60 == 0 && minutes > 0 ? (minutes / 60).ToString() + " h" : minutes.ToString() + " min";

    /// <summary>Half of a span, in the unit of the whole where it has at least one: "2.5 h", "30 min" or "30 s".</summary>
    public static string HalfSpan(int minutes) =>
        minutes == 1 ? "30 s" : minutes % 60 == 0 && minutes > 60 ? Half(minutes / 60) + " h" : Half(minutes) + " min";

    /// <summary>"45 min" or "2 h 05", neither of which can be taken for minutes and seconds.</summary>
    public static string Duration(int minutes) =>
        minutes < 60 ? Span(minutes) : (minutes / 60).ToString() + " h " + Part(minutes % 60).Substring(1);

    private static string Half(int count) => (count / 2).ToString() + (count % 2 == 0 ? "" : ".5");

    private static string Part(int value) => new([':', (char)('0' + (value / 10)), (char)('0' + (value % 10))]);
}
