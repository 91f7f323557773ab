using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Bedside;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Remote;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Virtual;

/// <summary>A whole board, modelled at its buses and pins.</summary>
public sealed class VirtualBoard : IManagedHeap
{
    public readonly VirtualClock Clock = new();
    public readonly BoardHardware Hardware;
    public readonly SensorModels Sensors;
    public readonly BedsideModels Bedside;
    public readonly RemoteModels Remote;
    public readonly WatchdogModel Watchdog;

    /// <summary>How long each garbage collection stops the firmware.</summary>
    public int CollectionPauseUs;

    /// <param name="startUs">The clock's reading at power-on, for tests of a monitor that has run for weeks.</param>
    public VirtualBoard(IPatient patient, BoardKind kind = BoardKind.Reference, long startUs = 0)
    {
        Clock.TimeUs = startUs;
        Watchdog = new WatchdogModel(Clock);
        Hardware = new BoardHardware(kind, Clock, this) { WatchdogFeed = Watchdog, WatchdogTripped = Watchdog };
        Sensors = new SensorModels(Clock, patient);
        Sensors.Connect(Hardware);
        Bedside = new BedsideModels(Clock);
        Bedside.Connect(Hardware);
        Remote = new RemoteModels(Clock);
        Remote.Connect(Hardware);
    }

    /// <summary>The virtual board has no heap of its own to measure, and reports no free bytes.</summary>
    public int Collect()
    {
        Clock.TimeUs += CollectionPauseUs;
        return 0;
    }
}
