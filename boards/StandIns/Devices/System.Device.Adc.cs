using NanoMonitor.Drivers.Hal;
using NanoMonitor.StandIns;

// Stand-in for the package nanoFramework.System.Device.Adc.
namespace System.Device.Adc;

public sealed class AdcController
{
    private static readonly byte[] GpioOfChannel = [36, 37, 38, 39, 32, 33, 34, 35];

    public AdcChannel OpenChannel(int channelNumber)
    {
        StandInChip chip = StandInChip.Current;
        chip.Require(channelNumber >= 0 && channelNumber < GpioOfChannel.Length, "ADC1 has channels 0 to 7.");
        string use = "ADC channel " + channelNumber.ToString();
        return new AdcChannel((IAdcChannel?)chip.Claim(GpioOfChannel[channelNumber], use, drives: false));
    }
}

public sealed class AdcChannel(IAdcChannel? wired)
{
    public int ReadValue() => wired == null ? 0 : wired.Read();
}
