using System;
using System.Device.Gpio;
using NanoMonitor.Esp32.Adapters;
using NanoMonitor.Esp32.Pins;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Loop;

namespace NanoMonitor.Esp32;

/// <summary>What the two boards' entry points have in common.</summary>
internal static class Esp32Board
{
    private const int LcdBusId = 1;
    private const int LcdClockHz = 26_000_000;
    private const int FailedStartToneHz = 2000;

    // For stack frames, text and flash writes, as measured on nanoCLR. With less, the firmware would run out when it is busiest.
    private const int LeastFreeHeapBytes = 12 * 1024;

    // Longer than the slowest watchdog takes to bite.
    private const int FailedStartToneMs = 3000;

    /// <summary>Opens everything but the sensors.</summary>
    public static BoardHardware OpenCommonParts(BoardKind kind)
    {
        var lcdBus = new Esp32SpiBus(LcdBusId, LcdClockHz, CommonPins.LcdClock, CommonPins.LcdMosi, CommonPins.LcdMiso);
        return new BoardHardware(kind, new Esp32Clock(), new Esp32Heap())
        {
            LcdDataCommand = new Esp32OutputPin(CommonPins.LcdDataCommand),
            Lcd = lcdBus.Open(CommonPins.LcdSelect),
            Buzzer = new Esp32ToneOutput(CommonPins.Buzzer),
            AlarmButton = new Esp32InputPin(CommonPins.AlarmButton, PinMode.InputPullUp),
            NextButton = new Esp32InputPin(CommonPins.NextButton, PinMode.InputPullUp),
            SelectButton = new Esp32InputPin(CommonPins.SelectButton, PinMode.InputPullUp),
            Console = new Esp32SerialLink(CommonPins.ConsoleTransmit, CommonPins.ConsoleReceive),
            Storage = new Esp32Storage(),
            Battery = new Esp32AdcChannel(CommonPins.Battery),
            FactoryStrap = new Esp32InputPin(CommonPins.FactoryStrap, PinMode.InputPullUp),
            WatchdogFeed = new Esp32OutputPin(CommonPins.WatchdogFeed),
            WatchdogTripped = new Esp32InputPin(CommonPins.WatchdogTripped, PinMode.Input),
        };
    }

    /// <summary>An exception that gets past the loop ends the program on purpose: the watchdog then sounds and restarts it.</summary>
    public static void RunForEver(BoardHardware hardware) => Start(hardware).RunForEver();

    // The watchdog is held off until its first feed. So it gets one whether or not the firmware starts,
    // but not before the firmware has read whether the watchdog caused this start, which a feed erases.
    private static MonitorLoop Start(BoardHardware hardware)
    {
        try
        {
            var loop = new MonitorLoop(hardware);
            if (hardware.Heap.Collect() < LeastFreeHeapBytes)
            {
                throw new InvalidOperationException("The heap is too small for the firmware.");
            }

            hardware.WatchdogFeed!.Toggle();
            return loop;
        }
        catch (Exception)
        {
            hardware.WatchdogFeed!.Toggle();
            hardware.Buzzer!.Play(FailedStartToneHz);
            hardware.Clock.Sleep(FailedStartToneMs);
            throw;
        }
    }
}
