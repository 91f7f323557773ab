using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Loop;
using static NanoMonitor.Bench.Faults.Fault;
using static NanoMonitor.Firmware.Core.Alarms.AlarmId;

namespace NanoMonitor.Bench.Faults;

/// <summary>The faults of the processor, its software, its screen and its supply.</summary>
internal static class ProcessorFaults
{
    private const string Stalls = "A stalled loop and FIFO overflow";
    private const string Pauses = "Long collection pauses";
    private const string Exceptions = "An exception in a stage";
    private const string Display = "A dead LCD";
    private const string PowerCuts = "Power cuts";

    public static IEnumerable<Fault> All() =>
    [
        Stall("a stall that overflows the ECG's FIFO", 200, 1_200),
        Stall("a stall that overflows every FIFO", 1_300, 1_400),
        Stall("a stall that only the watchdog ends", 1_700, 10_000),
        Pause("collections that a FIFO may outlast", 20, 170) with { MayBeHarmless = true },
        Pause("collections that lose samples", 170, 700),
        .. Enum.GetValues<StageId>().SelectMany(OfStage),
        new Fault(Exceptions, "a bus call throws in the middle of a batch", Parts.Sensors, FailBusCall, SoftwareFault).Lasting(0, 0),
        .. new[] { StageId.Acquisition, StageId.Ecg, StageId.Parameters, StageId.Cardiac }.Select(id => new Fault(
            "A stage stops working", $"the {id} stage does nothing", HitBy(id), Break(id, (stage, on) => stage.IsIdle = on), SoftwareFault)
            .Lasting(5_000, 12_000)),
        new(Display, "the LCD dies", Parts.None, Switch((rig, on) => rig.Board.Bedside.Lcd.Dead = on), DisplayFault),
        new Fault(Display, "the LCD loses its set-up", Parts.None, ResetLcd, DisplayFault).Lasting(0, 0),
        new Fault(PowerCuts, "a power cut", Parts.Everything, CutPower).Lasting(0, 0),
        new Fault(PowerCuts, "a power cut in a flash write", Parts.Everything, CutPowerInWrite) { Blinds = false, Prepare = StoreSettings }
            .Lasting(9_000, 9_000),
    ];

    private static Parts HitBy(StageId id) => id switch
    {
        StageId.Acquisition => Parts.Sensors,
        StageId.Ecg => Parts.Ecg,
        StageId.Parameters => Parts.Parameters,
        StageId.Cardiac => Parts.Cardiac,
        _ => Parts.None,
    };

    private static IEnumerable<Fault> OfStage(StageId id)
    {
        Fault Throwing(string how, Action<BrokenStage, bool> set) =>
            new(Exceptions, $"the {id} stage {how}", HitBy(id), Break(id, set), SoftwareFault);

        return
        [
            Throwing("throws once", (stage, on) => stage.Throws += on ? 1 : 0).Lasting(0, 0),
            Throwing("keeps throwing", (stage, on) => stage.Throws = on ? int.MaxValue : 0),
        ];
    }

    // A restart builds a new loop, which the fault does not follow.
    private static Func<Rig, Action> Break(StageId id, Action<BrokenStage, bool> set) => rig =>
    {
        var stages = rig.Monitor.Loop.Stages;
        var broken = new BrokenStage(stages[(int)id]);
        stages[(int)id] = broken;
        set(broken, true);
        return () => set(broken, false);
    };

    private static Fault Stall(string name, int shortestMs, int longestMs)
    {
        Action? Inject(Rig rig)
        {
            rig.Monitor.Stall(rig.Random.Next(shortestMs, longestMs));
            return null;
        }

        return new Fault(Stalls, name, Parts.Everything, Inject, SamplesLost, Restarted).Lasting(0, 0);
    }

    private static Fault Pause(string name, int shortestMs, int longestMs)
    {
        void Set(Rig rig, bool on) => rig.Board.CollectionPauseUs = on ? rig.Random.Next(shortestMs, longestMs) * 1000 : 0;

        return new(Pauses, name, Parts.Sensors, Switch(Set), SamplesLost) { Blinds = false };
    }

    private static Action? FailBusCall(Rig rig)
    {
        rig.ThrowsOnNextSample = true;
        return null;
    }

    private static Action? ResetLcd(Rig rig)
    {
        rig.Board.Bedside.Lcd.LosePower();
        return null;
    }

    private static Action? CutPower(Rig rig)
    {
        rig.Monitor.CutPower(rig.Random.Next(10, 5_000));
        return null;
    }

    // Without an earlier copy, a torn file rightly counts as lost settings, and that alarm waits for the operator.
    private static void StoreSettings(Rig rig)
    {
        rig.Monitor.RunFor(1_000);
        RaiseALimit(rig.State.Settings);
        rig.Monitor.RunFor(60_000);
    }

    private static void RaiseALimit(MonitorSettings settings) => settings.Change(settings.TachyLimit, settings.TachyLimit.Value + 10);

    // The changed setting is written some five seconds later.
    private static Action CutPowerInWrite(Rig rig)
    {
        var flash = rig.Board.Remote.Flash;
        RaiseALimit(rig.State.Settings);
        flash.CutPowerAfterBytes = rig.Random.Next(40);
        flash.CutKeepsOldTail = rig.Random.Next(2) == 0;
        rig.Meddle = () => _ = flash.PowerIsCut ? CutPower(rig) : null;
        return () => flash.CutPowerAfterBytes = -1;
    }
}
