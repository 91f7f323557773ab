using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Bedside;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Remote;

namespace NanoMonitor.Virtual;

/// <summary>A whole board, modelled at its buses and pins.</summary>
public sealed class VirtualBoard : IManagedHeap
{
    public readonly VirtualClock Clock = new();
    public readonly BoardHardware Hardware;
    public readonly BedsideModels Bedside;
    public readonly RemoteModels Remote;

    public VirtualBoard(IPatient patient, BoardKind kind = BoardKind.Reference)
    {
        Hardware = new BoardHardware(kind, Clock, this);
        Bedside = new BedsideModels(Clock);
        Bedside.Connect(Hardware);
        Remote = new RemoteModels(Clock);
        Remote.Connect(Hardware);
    }

    public int Collect() => 0;
}
