namespace NanoMonitor.Bench.Faults;

/// <summary>Every fault of the campaign. A seed picks one by its place here, so adding a fault changes what seeds mean.</summary>
internal static class FaultCatalog
{
    public static IReadOnlyList<Fault> All { get; } = [.. SensorFaults.All(), .. ProcessorFaults.All()];

    /// <summary>Seeds in a row take the faults in turn, and each fault meets an arrest in every third round.</summary>
    public static Trial TrialOf(int seed, TextWriter? trace)
    {
        int round = Math.DivRem(seed, All.Count, out int place);
        return new Trial(seed, All[place], hasArrest: (round + place) % 3 == 0, trace);
    }
}
