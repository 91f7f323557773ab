using NanoMonitor.Esp32.Adapters;
using NanoMonitor.Esp32.Pins;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Esp32;

/// <summary>The entry point of the Reference board's image.</summary>
public static class ReferenceProgram
{
    private const int SensorBusId = 2;

    // The slowest of the three chips sets it: the MAX86141.
    private const int SensorClockHz = 4_000_000;

    public static void Main()
    {
        BoardHardware hardware = Esp32Board.OpenCommonParts(BoardKind.Reference);
        var bus = new Esp32SpiBus(
            SensorBusId, SensorClockHz, ReferencePins.SensorClock, ReferencePins.SensorMosi, ReferencePins.SensorMiso);
        hardware.Max30001 = bus.Open(ReferencePins.Max30001Select);
        hardware.Max30003 = bus.Open(ReferencePins.Max30003Select);
        hardware.Max86141 = bus.Open(ReferencePins.Max86141Select);
        hardware.ArterialPressure = new Esp32AdcChannel(ReferencePins.ArterialPressure);
        hardware.Thermistor = new Esp32AdcChannel(ReferencePins.Thermistor);
        Esp32Board.RunForEver(hardware);
    }
}
