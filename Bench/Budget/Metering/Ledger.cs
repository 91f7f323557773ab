using NanoMonitor.Firmware.Loop;

namespace NanoMonitor.Bench.Budget.Metering;

/// <summary>Units of work by kind, and the objects that firmware code allocated for it.</summary>
internal readonly record struct Cost(double Code, double Devices, double Collection, double Allocations)
{
    public double Units => Code + Devices + Collection;

    public static Cost operator +(Cost a, Cost b) =>
        new(a.Code + b.Code, a.Devices + b.Devices, a.Collection + b.Collection, a.Allocations + b.Allocations);

    public static Cost operator /(Cost cost, double divisor) =>
        new(cost.Code / divisor, cost.Devices / divisor, cost.Collection / divisor, cost.Allocations / divisor);

    public static Cost Sum(IEnumerable<Cost> costs) => costs.Aggregate(default(Cost), (sum, cost) => sum + cost);
}

/// <summary>One tick's cost, by <see cref="Ledger.AccountNames"/>. Its duration includes its sleep, but no flash write.</summary>
internal sealed record TickCost(long DurationUs, Cost[] Accounts);

/// <summary>Books work to the stage and the method that did it.</summary>
internal sealed class Ledger
{
    /// <summary>The stages, then the loop around them.</summary>
    public static readonly string[] AccountNames = [.. Enum.GetNames<StageId>(), "Loop"];
    public static readonly int LoopAccount = AccountNames.Length - 1;

    private Cost[] _accounts = new Cost[AccountNames.Length];
    private int _account = LoopAccount;
    private double _unbookedCode;

    public double TotalUnits { get; private set; }

    public List<TickCost> Ticks { get; } = [];

    public double[] UnitsByMethod { get; } = new double[Meter.MethodNames.Length];

    public int[] AllocationsByMethod { get; } = new int[Meter.MethodNames.Length];

    public void Execute(double units, int method)
    {
        _unbookedCode += units;
        TotalUnits += units;
        UnitsByMethod[method] += units;
    }

    public void Allocate(int method)
    {
        AllocationsByMethod[method]++;
        Add(new Cost { Allocations = 1 });
    }

    public void Add(Cost cost)
    {
        _accounts[_account] += cost;
        TotalUnits += cost.Units;
    }

    public void SwitchTo(int account)
    {
        _accounts[_account] += new Cost { Code = _unbookedCode };
        _unbookedCode = 0;
        _account = account;
    }

    public void CloseTick(long durationUs)
    {
        SwitchTo(LoopAccount);
        Ticks.Add(new TickCost(durationUs, _accounts));
        _accounts = new Cost[AccountNames.Length];
    }

    /// <summary>Forgets the ticks and methods so far, such as those of starting up.</summary>
    public void Clear()
    {
        Ticks.Clear();
        Array.Clear(UnitsByMethod);
        Array.Clear(AllocationsByMethod);
    }
}
