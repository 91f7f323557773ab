using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Virtual.Bedside;

/// <summary>The virtual board's LCD, buzzer and buttons.</summary>
public sealed class BedsideModels(VirtualClock clock)
{
    public void Connect(BoardHardware hardware)
    {
    }
}
