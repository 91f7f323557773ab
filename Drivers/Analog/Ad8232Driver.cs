using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Analog;

/// <summary>The AD8232 in its data sheet's monitor circuit: 0.5 to 40 Hz and a gain of 1100. The ADC clips it at about ±1.3 mV.</summary>
public sealed class Ad8232Driver(IAdcChannel output, IInputPin? leadOffPlus, IInputPin? leadOffMinus) : AnalogInput(output)
{
    /// <summary>Of the two-pole 40 Hz filter, at the frequencies of a QRS.</summary>
    public const int DelayUs = 6_000;

    private const int Gain = 1100;
    private const int MidSupplyUv = 1_650_000;

    public static int ElectrodeUv(int raw) => (Esp32Adc.Microvolts(raw) - MidSupplyUv) / Gain;

    public bool IsLeadOff() => (leadOffPlus != null && leadOffPlus.IsHigh()) || (leadOffMinus != null && leadOffMinus.IsHigh());
}
