namespace NanoMonitor.Bench.Validation;

/// <summary>Binary searches in things that are in time order, so that a question about one moment does not read a whole record.</summary>
internal static class SortedTimes
{
    /// <summary>The place of the first item that is not before a time, or the count if there is none.</summary>
    public static int FirstFrom<T>(IReadOnlyList<T> items, Func<T, double> secondsOf, double seconds)
    {
        var (low, high) = (0, items.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = secondsOf(items[middle]) < seconds ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public static List<T> Within<T>(IReadOnlyList<T> items, Func<T, double> secondsOf, Stretch stretch)
    {
        var inside = new List<T>();
        for (int i = FirstFrom(items, secondsOf, stretch.Start); i < items.Count && secondsOf(items[i]) <= stretch.End; i++)
        {
            inside.Add(items[i]);
        }

        return inside;
    }
}
