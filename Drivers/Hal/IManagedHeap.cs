namespace NanoMonitor.Drivers.Hal;

public interface IManagedHeap
{
    /// <summary>Collects garbage now, stopping everything meanwhile. Returns the free bytes.</summary>
    int Collect();
}
