using NanoMonitor.StandIns;

// Stand-in for the package nanoFramework.Runtime.Native.
namespace nanoFramework.Runtime.Native;

public static class GC
{
    public static uint Run(bool compactHeap)
    {
        StandInChip.Current.Heap.Collect();
        return (uint)StandInChip.Current.FreeHeapBytes;
    }
}
