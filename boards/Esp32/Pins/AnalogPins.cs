namespace NanoMonitor.Esp32.Pins;

/// <summary>The GPIO numbers of the Analog board's sensors. A test holds them to the table in docs/wiring-analog.md.</summary>
public static class AnalogPins
{
    public const int Ad8232 = 36;
    public const int Ad8232LeadOffPlus = 21;
    public const int Ad8232LeadOffMinus = 22;
    public const int PulseSensor = 39;
}
