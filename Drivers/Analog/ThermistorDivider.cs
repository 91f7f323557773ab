using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Analog;

/// <summary>
/// A thermistor from the ADC pin to ground, under 2.2 kΩ from 3.3 V. At 37 °C a 400-series probe gives 40 counts a degree.
/// </summary>
public sealed class ThermistorDivider(IAdcChannel channel) : AnalogInput(channel)
{
    public const int SeriesOhms = 2200;
    public const int SupplyUv = 3_300_000;

    /// <summary>What an open circuit reads as. A short circuit reads as 0.</summary>
    public const int OpenOhms = 1_000_000;

    // Within this many counts of either end, the ADC is saturated.
    private const int RailCounts = 32;

    /// <summary>The resistance for a mean of readings, given in sixteenths of a count.</summary>
    public static int Ohms(int rawQ4)
    {
        int raw = rawQ4 >> 4;
        if (raw is < RailCounts or > Esp32Adc.FullScale - RailCounts)
        {
            return raw < RailCounts ? 0 : OpenOhms;
        }

        long pinUv = Esp32Adc.Microvolts(raw) + (((rawQ4 & 15) * Esp32Adc.MicrovoltsPerCount) >> 4);
        long acrossSeriesUv = SupplyUv - pinUv;
        return (int)(((pinUv * SeriesOhms) + (acrossSeriesUv >> 1)) / acrossSeriesUv);
    }
}
