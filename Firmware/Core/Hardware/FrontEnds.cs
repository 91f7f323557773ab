namespace NanoMonitor.Firmware.Core.Hardware;

/// <summary>The sensors' drivers, shared by acquisition and the factory test.</summary>
public sealed class FrontEnds(BoardHardware hardware)
{
}
