namespace NanoMonitor.Firmware.Core.Hardware;

/// <summary>The drivers of the LCD, buzzer and buttons, shared by the bedside stages and the factory test.</summary>
public sealed class BedsideDevices(BoardHardware hardware)
{
}
