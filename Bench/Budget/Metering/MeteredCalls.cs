using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Bench.Budget.Metering;

/// <summary>Instrumented firmware calls these in place of the methods of the same name, whose price is not in their IL.</summary>
internal static class MeteredCalls
{
    public static void Transfer(ISpiDevice device, byte[] write, byte[] read, int length)
    {
        Meter.Payer?.Heap.AddGarbage(MemoryModel.SpiTransferGarbage);
        using var call = Spi(device, length);
        call.Payer?.OnSpiCommand(device, write[0]);
        device.Transfer(write, read, length);
    }

    public static void Write(ISpiDevice device, byte[] data, int offset, int length)
    {
        Meter.Payer?.Heap.AddGarbage(MemoryModel.SpiWriteGarbage);
        using var call = Spi(device, length);
        device.Write(data, offset, length);
    }

    public static int Read(IAdcChannel channel)
    {
        using var call = new DeviceCall(CostModel.AdcRead);
        return channel.Read();
    }

    public static bool IsHigh(IInputPin pin)
    {
        Meter.Payer?.Heap.AddGarbage(MemoryModel.PinAccessGarbage);
        using var call = new DeviceCall(CostModel.PinAccess);
        return pin.IsHigh();
    }

    public static void Write(IOutputPin pin, bool high)
    {
        Meter.Payer?.Heap.AddGarbage(MemoryModel.PinAccessGarbage);
        using var call = new DeviceCall(CostModel.PinAccess);
        pin.Write(high);
    }

    public static void Toggle(IOutputPin pin)
    {
        using var call = new DeviceCall(CostModel.PinToggle);
        pin.Toggle();
    }

    public static void Play(IToneOutput output, int frequencyHz)
    {
        using var call = new DeviceCall(CostModel.PwmChange);
        output.Play(frequencyHz);
    }

    public static void Silence(IToneOutput output)
    {
        using var call = new DeviceCall(CostModel.PwmChange);
        output.Silence();
    }

    public static int Read(ISerialLink link, byte[] buffer, int offset, int maxLength)
    {
        using var call = new DeviceCall(CostModel.UartCall);
        return link.Read(buffer, offset, maxLength);
    }

    public static void Write(ISerialLink link, byte[] data, int offset, int length)
    {
        using var call = new DeviceCall(CostModel.UartCall);
        link.Write(data, offset, length);
    }

    public static byte[]? Read(IStorage storage, string name)
    {
        using var call = new DeviceCall(CostModel.NativeCall);
        return storage.Read(name);
    }

    public static void Write(IStorage storage, string name, byte[] data)
    {
        using var call = new DeviceCall(CostModel.NativeCall, Waiting.ForFlash);
        storage.Write(name, data);
    }

    public static long NowUs(IClock clock)
    {
        using var call = new DeviceCall(CostModel.ClockRead);
        return clock.NowUs();
    }

    public static void Sleep(IClock clock, int durationMs)
    {
        using var call = new DeviceCall(CostModel.NativeCall, Waiting.Idle);
        clock.Sleep(durationMs);
    }

    public static int Collect(IManagedHeap heap)
    {
        int? freeBytes = Meter.Payer?.Heap.Collect();
        using var call = new DeviceCall(CostModel.NativeCall);
        int modelFreeBytes = heap.Collect();
        return freeBytes ?? modelFreeBytes;
    }

    public static void Copy(Array source, Array destination, int length) => Copy(source, 0, destination, 0, length);

    public static void Copy(Array source, int sourceIndex, Array destination, int destinationIndex, int length)
    {
        Array.Copy(source, sourceIndex, destination, destinationIndex, length);
        Meter.Move(length * MemoryModel.ElementBytes(source));
    }

    public static void Clear(Array array, int index, int length)
    {
        Array.Clear(array, index, length);
        Meter.Move(length * MemoryModel.ElementBytes(array));
    }

    private static DeviceCall Spi(ISpiDevice device, int length)
    {
        bool isLcd = device == Meter.Payer?.Board.Hardware.Lcd;
        return new DeviceCall(CostModel.SpiTransfer + (length * (isLcd ? CostModel.PerLcdBusByte : CostModel.PerSensorBusByte)));
    }
}
