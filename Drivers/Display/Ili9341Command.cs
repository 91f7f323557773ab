namespace NanoMonitor.Drivers.Display;

/// <summary>The commands in use, by their data sheet numbers.</summary>
public enum Ili9341Command
{
    Nop = 0x00,
    SoftwareReset = 0x01,
    ReadPowerMode = 0x0A,
    ReadMemoryAccess = 0x0B,
    ReadPixelFormat = 0x0C,
    SleepOut = 0x11,
    DisplayOn = 0x29,
    ColumnAddress = 0x2A,
    PageAddress = 0x2B,
    MemoryWrite = 0x2C,
    ScrollArea = 0x33,
    MemoryAccess = 0x36,
    ScrollStart = 0x37,
    PixelFormat = 0x3A,
    MemoryWriteContinue = 0x3C,
    FrameRate = 0xB1,
    DisplayFunction = 0xB6,
    Power1 = 0xC0,
    Power2 = 0xC1,
    Vcom1 = 0xC5,
    Vcom2 = 0xC7,
    ReadId = 0xD3,

    /// <summary>Chooses which byte of a long reply the next read returns over SPI.</summary>
    ReadIndex = 0xD9,
}
