using System.Device.Gpio;
using NanoMonitor.Esp32.Adapters;
using NanoMonitor.Esp32.Pins;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Esp32;

/// <summary>The entry point of the Analog board's image.</summary>
public static class AnalogProgram
{
    public static void Main()
    {
        BoardHardware hardware = Esp32Board.OpenCommonParts(BoardKind.Analog);
        hardware.Ad8232 = new Esp32AdcChannel(AnalogPins.Ad8232);

        // Pulled up, so that an unplugged module reads as leads off and not as a flat ECG.
        hardware.Ad8232LeadOffPlus = new Esp32InputPin(AnalogPins.Ad8232LeadOffPlus, PinMode.InputPullUp);
        hardware.Ad8232LeadOffMinus = new Esp32InputPin(AnalogPins.Ad8232LeadOffMinus, PinMode.InputPullUp);
        hardware.PulseSensor = new Esp32AdcChannel(AnalogPins.PulseSensor);
        Esp32Board.RunForEver(hardware);
    }
}
