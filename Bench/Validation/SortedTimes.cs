namespace NanoMonitor.Bench.Validation;

/// <summary>Binary searches in ascending times, some of which may be equal.</summary>
internal static class SortedTimes
{
    /// <summary>The place of the first time that is not before this one, or the length if there is none.</summary>
    public static int FirstFrom(double[] times, double time)
    {
        int place = Array.BinarySearch(times, time);
        while (place > 0 && times[place - 1] == time)
        {
            place--;
        }

        return place < 0 ? ~place : place;
    }

    public static int FirstAfter(double[] times, double time) => FirstFrom(times, Math.BitIncrement(time));
}
