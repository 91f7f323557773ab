using nanoFramework.Runtime.Native;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

internal sealed class Esp32Heap : IManagedHeap
{
    private int _freeBytes;

    public int Collect()
    {
        // Compacting takes far longer, and the runtime does it by itself when it must. The field makes the count signed.
        _freeBytes = (int)GC.Run(compactHeap: false);
        return _freeBytes;
    }
}
