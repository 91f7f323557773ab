namespace NanoMonitor.Bench.Faults;

/// <summary>Every fault of the campaign. A seed picks one by its place here, so adding a fault changes what seeds mean.</summary>
internal static class FaultCatalog
{
    public static IReadOnlyList<Fault> All { get; } = [.. SensorFaults.All(), .. ProcessorFaults.All()];
}
