using nanoFramework.Hardware.Esp32;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.StandIns;
using Span = NanoMonitor.StandIns.SpanByte;

// Stand-in for the package nanoFramework.System.Device.Spi.
namespace System.Device.Spi;

public enum SpiMode
{
    Mode0,
    Mode1,
    Mode2,
    Mode3,
}

public sealed class SpiConnectionSettings(int busId, int chipSelectLine)
{
    public int BusId { get; } = busId;

    public int ChipSelectLine { get; } = chipSelectLine;

    public int ClockFrequency { get; set; } = 500_000;

    public SpiMode Mode { get; set; }
}

public sealed class SpiDevice(ISpiDevice? wired)
{
    private const int DevicesPerBus = 3;
    private const int MaxTransferBytes = 16_384;
    private const byte Rubbish = 0xA5;

    public static SpiDevice Create(SpiConnectionSettings settings)
    {
        StandInChip chip = StandInChip.Current;
        chip.Require(settings.BusId is 1 or 2, "The SPI buses are 1 and 2.");
        int devices = 0;
        foreach (SpiConnectionSettings other in chip.SpiDevices)
        {
            if (other.BusId == settings.BusId)
            {
                devices++;
                chip.Require(other.Mode == settings.Mode, "A bus has one mode.");
                chip.Require(other.ClockFrequency == settings.ClockFrequency, "A bus has one clock.");
            }
        }

        chip.Require(devices < DevicesPerBus, "A bus takes three devices.");
        string bus = "SPI " + settings.BusId.ToString();
        if (devices == 0)
        {
            bool first = settings.BusId == 1;
            chip.ClaimMapped((int)(first ? DeviceFunction.SPI1_CLOCK : DeviceFunction.SPI2_CLOCK), bus + " clock", drives: true);
            chip.ClaimMapped((int)(first ? DeviceFunction.SPI1_MOSI : DeviceFunction.SPI2_MOSI), bus + " MOSI", drives: true);
            chip.ClaimMapped((int)(first ? DeviceFunction.SPI1_MISO : DeviceFunction.SPI2_MISO), bus + " MISO", drives: false);
        }

        chip.SpiDevices.Add(settings);
        var wired = (ISpiDevice?)chip.Claim(settings.ChipSelectLine, bus + " select", drives: true);

        // The runtime sends two zeros to each device as it opens it.
        wired?.Transfer(new byte[2], new byte[2], 2);
        return new SpiDevice(wired);
    }

    public void Write(Span buffer)
    {
        RequireFits(buffer);
        wired?.Write(buffer.Array, buffer.Start, buffer.Length);
    }

    public void TransferFullDuplex(Span writeBuffer, Span readBuffer)
    {
        int length = writeBuffer.Length;
        StandInChip.Current.Require(readBuffer.Length == length, "The two buffers of a transfer must be of equal length.");
        RequireFits(writeBuffer);
        byte[] sent = new byte[length];
        byte[] received = new byte[length];
        Array.Copy(writeBuffer.Array, writeBuffer.Start, sent, 0, length);
        wired?.Transfer(sent, received, length);
        Array.Copy(received, 0, readBuffer.Array, readBuffer.Start, length);

        // The ESP32's DMA stores whole words.
        for (int i = readBuffer.Start + length; i % 4 != 0 && i < readBuffer.Array.Length; i++)
        {
            readBuffer.Array[i] = Rubbish;
        }
    }

    private static void RequireFits(Span buffer) =>
        StandInChip.Current.Require(buffer.Length is > 0 and <= MaxTransferBytes, "A transfer is 1 to 16,384 bytes.");
}
