using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Analog;

/// <summary>
/// A pressure transducer's amplifier: 500 mV at zero and 6 mV for each mmHg, which puts -50 to 325 mmHg on the straight
/// part of the ADC. With no transducer, a pull-down takes the input to ground.
/// </summary>
public sealed class PressureAmplifier(IAdcChannel channel) : AnalogInput(channel)
{
    public const int ZeroUv = 500_000;
    public const int MicrovoltsPerDeciMmHg = 600;

    /// <summary>A lower reading, which would be under -55 mmHg, means that nothing is plugged in.</summary>
    public const int LowestPluggedRaw = 32;

    // Before calibration, the pressure in tenths of a mmHg is the first times the reading, plus the second.
    public const int DeciMmHgPerCountQ12 = (Esp32Adc.MicrovoltsPerCount << 12) / MicrovoltsPerDeciMmHg;
    public const int DeciMmHgAtZeroCounts = (Esp32Adc.FloorUv - ZeroUv - (MicrovoltsPerDeciMmHg / 2)) / MicrovoltsPerDeciMmHg;
}
