namespace NanoMonitor.Esp32.Pins;

/// <summary>The GPIO numbers that both boards share. A test holds them to the table in docs/boards.md.</summary>
public static class CommonPins
{
    // SPI bus 1's native pins: any others go through the GPIO matrix, whose delay spoils reads at this clock.
    public const int LcdClock = 14;
    public const int LcdMosi = 13;
    public const int LcdMiso = 12;
    public const int LcdSelect = 15;
    public const int LcdDataCommand = 2;

    public const int Buzzer = 27;
    public const int AlarmButton = 25;
    public const int NextButton = 26;
    public const int SelectButton = 4;

    public const int ConsoleTransmit = 17;
    public const int ConsoleReceive = 16;
    public const int FactoryStrap = 32;

    public const int WatchdogFeed = 33;
    public const int WatchdogTripped = 35;
    public const int Battery = 34;
}
