using System;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>One chip select of the sensors' 4 MHz bus, and the chip that it is wired to.</summary>
internal sealed class ChipSelect(VirtualClock clock, SensorModels board, SpiChipModel chip, SpiChipModel chipIfSwapped) : ISpiDevice
{
    private const int CallUs = 500;
    private const int ByteUs = 2;

    public void Transfer(byte[] write, byte[] read, int length)
    {
        clock.ChargeBus(CallUs + (length * ByteUs));
        (board.ChipSelectsSwapped ? chipIfSwapped : chip).Transfer(write, read, length);
        if (board.MisoStuckLow || board.MisoStuckHigh)
        {
            SpiChipModel.Fill(read, length, board.MisoStuckHigh);
        }
    }

    public void Write(byte[] data, int offset, int length)
    {
        byte[] write = new byte[length];
        Array.Copy(data, offset, write, 0, length);
        Transfer(write, new byte[length], length);
    }
}
