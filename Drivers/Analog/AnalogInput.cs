using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Analog;

/// <summary>An ADC channel that notices when it is stuck: the ESP32's own noise never lets a live reading stand still.</summary>
public class AnalogInput(IAdcChannel channel)
{
    /// <summary>How many readings in a row have repeated the one before, up to <see cref="MaxRepeats"/>.</summary>
    public int Repeats;

    public int Raw = -1;

    public const int MaxRepeats = 10_000;

    /// <summary>Converts once, and returns the new <see cref="Raw"/>.</summary>
    public int ReadRaw()
    {
        int raw = channel.Read();
        if (raw != Raw)
        {
            Raw = raw;
            Repeats = 0;
        }
        else if (Repeats < MaxRepeats)
        {
            Repeats++;
        }

        return raw;
    }
}
