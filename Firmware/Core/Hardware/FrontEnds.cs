using NanoMonitor.Drivers.Analog;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Drivers.Max30001;
using NanoMonitor.Drivers.Max30003;
using NanoMonitor.Drivers.Max86141;

namespace NanoMonitor.Firmware.Core.Hardware;

/// <summary>The sensors' drivers, shared by acquisition and the factory test. What is null is not wired on this board.</summary>
public sealed class FrontEnds(BoardHardware hardware)
{
    public readonly IClock Clock = hardware.Clock;

    public readonly Max30001Driver? Max30001 = hardware.Max30001 == null ? null : new(hardware.Max30001, hardware.Clock);
    public readonly Max30003Driver? Max30003 = hardware.Max30003 == null ? null : new(hardware.Max30003, hardware.Clock);
    public readonly Max86141Driver? Max86141 = hardware.Max86141 == null ? null : new(hardware.Max86141, hardware.Clock);
    public readonly PressureAmplifier? Arterial = hardware.ArterialPressure == null ? null : new(hardware.ArterialPressure);
    public readonly ThermistorDivider? Thermistor = hardware.Thermistor == null ? null : new(hardware.Thermistor);

    public readonly Ad8232Driver? Ad8232 =
        hardware.Ad8232 == null ? null : new(hardware.Ad8232, hardware.Ad8232LeadOffPlus, hardware.Ad8232LeadOffMinus);

    public readonly AnalogInput? PulseSensor = hardware.PulseSensor == null ? null : new(hardware.PulseSensor);
    public readonly BatteryDivider? Battery = hardware.Battery == null ? null : new(hardware.Battery);

    /// <summary>Whoever else has used the drivers sets this. Acquisition then starts every chip afresh, with no alarm.</summary>
    public bool RestartNeeded;
}
