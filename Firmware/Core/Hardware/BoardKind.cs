namespace NanoMonitor.Firmware.Core.Hardware;

public enum BoardKind
{
    /// <summary>MAX30001, optional MAX30003, MAX86141, and pressure and temperature on the ADC.</summary>
    Reference,

    /// <summary>AD8232 and an analog pulse sensor, both on the ADC.</summary>
    Analog,
}
