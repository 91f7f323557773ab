namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>Dates from 2000 to 2099, in which every fourth year is a leap year, against seconds from 1970.</summary>
internal static class Calendar
{
    public const int FirstYear = 2000;
    public const int LastYear = 2099;
    public const int DaySeconds = 86_400;
    public const long FirstSecond = 946_684_800;

    private const int FourYearDays = 1461;

    public static int DaysInMonth(int year, int month) => month == 2 ? ((year & 3) == 0 ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);

    public static long StartOfDay(int year, int month, int day)
    {
        int days = DaysBefore(year) + day - 1;
        for (int earlier = 1; earlier < month; earlier++)
        {
            days += DaysInMonth(year, earlier);
        }

        return FirstSecond + ((long)days * DaySeconds);
    }

    /// <summary>Year, month and day with a separator between them.</summary>
    public static string DateText(long unixSeconds, string separator)
    {
        int days = (int)((unixSeconds - FirstSecond) / DaySeconds);
        int year = FirstYear + (days * 4 / FourYearDays);
        int month = 1;
        for (days -= DaysBefore(year); days >= DaysInMonth(year, month); month++)
        {
            days -= DaysInMonth(year, month);
        }

        return year.ToString() + separator + TwoDigits(month) + separator + TwoDigits(days + 1);
    }

    /// <summary>Hour, minute and second with a separator between them.</summary>
    public static string TimeText(long unixSeconds, string separator)
    {
        int seconds = (int)(unixSeconds % DaySeconds);
        return TwoDigits(seconds / 3600) + separator + TwoDigits(seconds / 60 % 60) + separator + TwoDigits(seconds % 60);
    }

    private static int DaysBefore(int year) => (((year - FirstYear) * FourYearDays) + 3) / 4;

    private static string TwoDigits(int value) => new([(char)('0' + (value / 10)), (char)('0' + (value % 10))]);
}
