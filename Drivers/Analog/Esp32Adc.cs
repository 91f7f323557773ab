namespace NanoMonitor.Drivers.Analog;

/// <summary>
/// The ESP32's converter at its top attenuation, the only one that nanoFramework offers. It is blind below 142 mV,
/// straight up to 2.45 V, and then increasingly steep until it saturates near 3.1 V. Chips differ by several percent.
/// </summary>
public static class Esp32Adc
{
    public const int FullScale = 4095;
    public const int FloorUv = 142_000;
    public const int MicrovoltsPerCount = 806;

    /// <summary>The reading at 2.45 V.</summary>
    public const int KneeCount = 2864;

    /// <summary>The voltage of a reading on a typical chip.</summary>
    public static int Microvolts(int raw)
    {
        int pastKnee = raw - KneeCount;
        int straightUv = FloorUv + (raw * MicrovoltsPerCount);
        return pastKnee <= 0 ? straightUv : straightUv - (pastKnee * pastKnee * 9 / 40);
    }
}
