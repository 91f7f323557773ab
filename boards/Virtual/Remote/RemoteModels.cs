using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Virtual.Remote;

/// <summary>The virtual board's serial port, flash and factory strap.</summary>
public sealed class RemoteModels(VirtualClock clock)
{
    public void Connect(BoardHardware hardware)
    {
    }
}
