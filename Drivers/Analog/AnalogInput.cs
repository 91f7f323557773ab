using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Analog;

/// <summary>An ADC channel that notices when it is stuck: the ESP32's own noise never lets a live reading stand still.</summary>
public class AnalogInput(IAdcChannel channel)
{
    /// <summary>For a caller that reads often, and checks its readings in blocks.</summary>
    public readonly IAdcChannel Channel = channel;

    /// <summary>How many readings in a row have repeated the one before.</summary>
    public long Repeats;

    public int Raw = -1;

    /// <summary>Converts once, and returns the new <see cref="Raw"/>.</summary>
    public int ReadRaw()
    {
        int raw = Channel.Read();
        Repeats = raw == Raw ? Repeats + 1 : 0;
        return Raw = raw;
    }
}
