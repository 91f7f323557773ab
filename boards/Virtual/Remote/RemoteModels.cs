using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Virtual.Remote;

/// <summary>The virtual board's serial port, flash and factory strap.</summary>
public sealed class RemoteModels(VirtualClock clock)
{
    public readonly SerialLinkModel Serial = new(clock);
    public readonly FlashModel Flash = new(clock);
    public readonly InputPinModel FactoryStrap = new();

    public void Connect(BoardHardware hardware)
    {
        hardware.Console = Serial;
        hardware.Storage = Flash;
        hardware.FactoryStrap = FactoryStrap;
    }

    /// <summary>Call before the firmware starts again on this board: the UART is empty, and the flash keeps its files.</summary>
    public void PowerOn()
    {
        Serial.ResetUart();
        Flash.RestorePower();
    }
}
