using System;
using System.Device.Adc;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

internal sealed class Esp32AdcChannel(int gpio) : IAdcChannel
{
    private readonly AdcChannel _channel = new AdcController().OpenChannel(ChannelOf(gpio));

    public int Read() => _channel.ReadValue();

    // Only the first converter: the second is shared with the radio.
    private static int ChannelOf(int gpio) => gpio switch
    {
        >= 36 and <= 39 => gpio - 36,
        >= 32 and <= 35 => gpio - 32 + 4,
        _ => throw new ArgumentException("GPIO " + gpio.ToString() + " is not on ADC1."),
    };
}
