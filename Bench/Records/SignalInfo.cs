namespace NanoMonitor.Bench.Records;

/// <summary>One signal of a recording, as the file describes it.</summary>
/// <param name="Name">Empty if the file gives none.</param>
/// <param name="Units">Empty if the file gives none.</param>
/// <param name="RateHz">Samples a second.</param>
/// <param name="SampleCount">The length, gaps included.</param>
internal sealed record SignalInfo(string Name, string Units, double RateHz, long SampleCount)
{
    /// <summary>The values of the lowest and highest codes, in a format whose lowest code also stands for "invalid".</summary>
    public (double Bottom, double Top)? Rails { get; init; }

    /// <summary>Why its values cannot be used, if they cannot. The file's other signals still can.</summary>
    public string? Defect { get; init; }

    /// <summary>In a table, its place among all the columns, from 1.</summary>
    public int? Column { get; init; }
}
