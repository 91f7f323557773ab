namespace NanoMonitor.Esp32.Pins;

/// <summary>The GPIO numbers of the Reference board's sensors. A test holds them to the table in docs/wiring-reference.md.</summary>
public static class ReferencePins
{
    // SPI bus 2's native pins.
    public const int SensorClock = 18;
    public const int SensorMosi = 23;
    public const int SensorMiso = 19;

    public const int Max30001Select = 5;
    public const int Max30003Select = 21;
    public const int Max86141Select = 22;

    public const int ArterialPressure = 36;
    public const int Thermistor = 39;
}
