using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Analog;

/// <summary>One lithium cell, halved by two equal resistors.</summary>
public sealed class BatteryDivider(IAdcChannel channel) : AnalogInput(channel)
{
    public int ReadMv() => Esp32Adc.Microvolts(ReadRaw()) / 500;
}
