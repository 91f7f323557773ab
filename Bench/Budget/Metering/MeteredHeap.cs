namespace NanoMonitor.Bench.Budget.Metering;

/// <summary>The board's heap: garbage piles up until the firmware collects it or, when the heap is full, the runtime does.</summary>
internal sealed class MeteredHeap(Ledger ledger, Func<HeapCensus> takeCensus)
{
    private int _garbageBytes;
    private int _garbageObjects;

    /// <summary>As the latest collection found it.</summary>
    public int LiveBytes { get; private set; }

    /// <summary>The fullest that any collection has found it.</summary>
    public HeapCensus Peak { get; private set; } = takeCensus();

    /// <summary>Collections at moments that the loop did not choose.</summary>
    public int ForcedCollections { get; private set; }

    public void AddGarbage((int Objects, int Bytes) garbage) => AddGarbage(garbage.Objects, garbage.Bytes);

    public void AddGarbage(int objects, int bytes)
    {
        _garbageObjects += objects;
        _garbageBytes += bytes;

        // Firmware that outgrows the heap fails the heap's limit; collecting at every allocation would only hide its other figures.
        if (LiveBytes < MemoryModel.HeapBytes && LiveBytes + _garbageBytes > MemoryModel.HeapBytes)
        {
            ForcedCollections++;
            Collect();
        }
    }

    /// <summary>Charges one collection and returns the free bytes.</summary>
    public int Collect()
    {
        var census = takeCensus();
        Peak = census.Bytes > Peak.Bytes ? census : Peak;
        double units = CostModel.Collection + (census.Objects * CostModel.PerLiveObject) + (_garbageObjects * CostModel.PerDeadObject);
        ledger.Add(new Cost { Collection = units });
        (LiveBytes, _garbageBytes, _garbageObjects) = (census.Bytes, 0, 0);
        return Math.Max(0, MemoryModel.HeapBytes - LiveBytes);
    }
}
