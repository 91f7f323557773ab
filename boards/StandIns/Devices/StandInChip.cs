using System;
using System.Collections;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.StandIns;

/// <summary>
/// The ESP32-WROOM-32 behind the stand-ins. A test wires models to its pins, makes it <see cref="Current"/> and calls an entry point.
/// It refuses what the chip or its runtime would refuse, and also what they would get wrong without saying so.
/// </summary>
public sealed class StandInChip(IClock clock, IManagedHeap heap, IStorage flash)
{
    public const int GpioCount = 40;

    /// <summary>By GPIO, a model of what is there. An SPI device goes on its chip select, and a serial link on its transmit pin.</summary>
    public readonly object?[] Wired = new object?[GpioCount];

    /// <summary>By GPIO, what the program has opened it as, in the words of the wiring pages.</summary>
    public readonly string?[] Uses = new string?[GpioCount];

    /// <summary>Every refusal's message, since the firmware catches exceptions.</summary>
    public readonly ArrayList Refusals = new();

    /// <summary>The first sleep after this time throws <see cref="PowerOffException"/>, which ends an entry point.</summary>
    public long PowerOffUs = long.MaxValue;

    /// <summary>What a collection reports.</summary>
    public int FreeHeapBytes = 20_000;

    internal readonly IClock Clock = clock;
    internal readonly IManagedHeap Heap = heap;
    internal readonly IStorage Flash = flash;
    internal readonly ArrayList SpiDevices = new();

    private const int FirstInputOnlyGpio = 34;

    private readonly int[] _functions = new int[GpioCount];

    public static StandInChip Current { get; set; } = null!;

    internal void Require(bool rule, string message)
    {
        if (!rule)
        {
            Refusals.Add(message);
            throw new InvalidOperationException(message);
        }
    }

    internal void Map(int gpio, int function) => _functions[gpio] = function;

    internal bool IsMapped(int gpio, int function) => _functions[gpio] == function;

    /// <summary>Takes the pin that a function has been mapped to, and returns its number.</summary>
    internal int ClaimMapped(int function, string use, bool drives)
    {
        int gpio = 0;
        while (gpio < GpioCount && !IsMapped(gpio, function))
        {
            gpio++;
        }

        Require(gpio < GpioCount, use + " must be mapped to a pin before it is opened.");
        Claim(gpio, use, drives);
        return gpio;
    }

    /// <summary>Takes a pin, and returns what is wired to it. A pull-up counts as driving.</summary>
    internal object? Claim(int gpio, string use, bool drives)
    {
        string pin = "GPIO " + gpio.ToString();
        bool exists = gpio is (>= 0 and <= 19) or (>= 21 and <= 23) or (>= 25 and <= 27) or (>= 32 and <= 36) or 39;
        Require(exists, pin + " is not on the module.");
        Require(gpio is < 6 or > 11, pin + " belongs to the flash.");
        Require(gpio is not (1 or 3), pin + " belongs to the debugger.");
        Require(!drives || gpio < FirstInputOnlyGpio, pin + " is an input with no pull-up.");
        Require(Uses[gpio] == null, pin + " is already in use.");
        Uses[gpio] = use;
        return Wired[gpio];
    }
}

public sealed class PowerOffException : Exception;
