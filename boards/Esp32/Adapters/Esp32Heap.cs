using nanoFramework.Runtime.Native;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

internal sealed class Esp32Heap : IManagedHeap
{
    // Compacting takes far longer, and the runtime does it by itself when it must.
    public int Collect() => (int)GC.Run(compactHeap: false);
}
