namespace NanoMonitor.Firmware.Core.Hardware;

/// <summary>What the factory test can put on the LCD.</summary>
public enum LcdPattern
{
    Black,
    White,
    Red,
    Green,
    Blue,

    /// <summary>From the left: white, yellow, cyan, green, magenta, red, blue, black.</summary>
    Bars,
}
