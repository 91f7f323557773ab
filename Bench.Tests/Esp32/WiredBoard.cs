extern alias devices;

using System.Reflection;
using devices::NanoMonitor.StandIns;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Esp32;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;

namespace NanoMonitor.Bench.Tests.Esp32;

/// <summary>A virtual board's models, wired to the stand-in ESP32 as the manual says.</summary>
internal sealed class WiredBoard : IClock
{
    /// <summary>The stand-ins share one chip, so the test classes that use them take turns.</summary>
    public const string Collection = "Stand-in ESP32";

    /// <summary>When the firmware starts: the board first waits for one of the runtime's ticks, to set its clock by.</summary>
    public const int StartMs = 10;

    private readonly VirtualBoard _models;
    private Action _afterSleep;

    public WiredBoard(VirtualBoard models)
    {
        _models = models;
        Chip = new StandInChip(this, (IManagedHeap)Tap(nameof(BoardHardware.Heap)), (IStorage)Tap(nameof(BoardHardware.Storage)));
        foreach (Connection connection in WiringPages.Of(models.Hardware.Kind))
        {
            Chip.Wired[connection.Gpio] = Tap(connection switch
            {
                { Name: "ConsoleTransmit" } => nameof(BoardHardware.Console),
                _ when connection.OpenedAs.EndsWith("select", StringComparison.Ordinal) => connection.Name[..^"Select".Length],
                _ => connection.Name,
            });
        }
    }

    public StandInChip Chip { get; }

    /// <summary>The members of <see cref="BoardHardware"/> whose models the firmware has called.</summary>
    public SortedSet<string> Reached { get; } = [];

    /// <summary>Runs the board's real entry point, and cuts the power at the end of the first tick from a time on.</summary>
    public WiredBoard Boot(int untilMs = StartMs, Action afterEachTick = null)
    {
        _afterSleep = afterEachTick;
        Assert.Throws<PowerOffException>(() => Run(untilMs));
        Assert.Empty(Chip.Refusals);
        return this;
    }

    /// <summary>Throws whatever ends the entry point.</summary>
    public void Run(int untilMs)
    {
        Chip.PowerOffUs = untilMs * 1000L;
        StandInChip.Current = Chip;
        (_models.Hardware.Kind == BoardKind.Reference ? ReferenceProgram.Main : (Action)AnalogProgram.Main)();
    }

    long IClock.NowUs()
    {
        Reached.Add(nameof(BoardHardware.Clock));
        return _models.Clock.NowUs();
    }

    void IClock.Sleep(int durationMs)
    {
        _models.Clock.Sleep(durationMs);
        _afterSleep?.Invoke();
    }

    // Null for a wire that has no model of its own, such as a bus's clock.
    private CallTap Tap(string member)
    {
        FieldInfo field = typeof(BoardHardware).GetField(member);
        if (field?.GetValue(_models.Hardware) is not { } model)
        {
            return null;
        }

        var tap = (CallTap)DispatchProxy.Create(field.FieldType, typeof(CallTap));
        tap.Call = (method, arguments) =>
        {
            Reached.Add(member);
            return method.Invoke(model, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        };
        return tap;
    }

#pragma warning disable CA1852 // DispatchProxy derives from it.
    internal class CallTap : DispatchProxy
#pragma warning restore CA1852
    {
        public Func<MethodInfo, object[], object> Call { get; set; }

        protected override object Invoke(MethodInfo targetMethod, object[] args) => Call(targetMethod, args);
    }
}
