namespace NanoMonitor.Bench.Budget.Metering;

/// <summary>The counters that instrumented firmware reports to. They are static because every basic block calls them.</summary>
internal static class Meter
{
    private static int _latestMethod;

    /// <summary>Empty outside <see cref="Metered.Run{TResult}"/>, where nothing is instrumented.</summary>
    public static string[] MethodNames { get; private set; } = [];

    /// <summary>The monitor that is charged. Null while anything else runs, such as a chip model that borrows firmware code.</summary>
    public static MeteredMonitor? Payer { get; set; }

    public static void Install(string[] methodNames) => MethodNames = methodNames;

    public static void Execute(double units, int method)
    {
        if (Payer is { } payer)
        {
            _latestMethod = method;
            payer.Ledger.Execute(units, method);
        }
    }

    /// <summary>Charges the part of a native call that depends on its arguments.</summary>
    public static void Move(int bytes) => Execute(bytes * CostModel.PerByteMoved, _latestMethod);

    public static void Allocate(int bytes, int method)
    {
        Payer?.Ledger.Allocate(method);
        Payer?.Heap.AddGarbage(1, bytes);
    }

    public static void AllocateArray(Array array, int method)
    {
        Allocate(MemoryModel.ArrayBytes(array), method);
        Move(MemoryModel.ArrayBytes(array));
    }
}
