using NanoMonitor.StandIns;

// Stand-in for the package nanoFramework.Hardware.Esp32.
namespace nanoFramework.Hardware.Esp32;

public enum DeviceFunction
{
    SPI1_MOSI = 0x10100,
    SPI1_MISO = 0x10101,
    SPI1_CLOCK = 0x10102,
    SPI2_MOSI = 0x10200,
    SPI2_MISO = 0x10201,
    SPI2_CLOCK = 0x10202,
    COM2_TX = 0x30200,
    COM2_RX = 0x30201,
    PWM1 = 0x40100,
}

public static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value) => StandInChip.Current.Map(pin, (int)value);
}

public static class HighResTimer
{
    // The timer starts before the runtime's ticks do, and out of step with them.
    private const int LeadUs = 3_700;

    public static ulong GetCurrent() => (ulong)(StandInChip.Current.Clock.NowUs() + LeadUs);
}
