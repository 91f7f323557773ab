using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Firmware.Core.Hardware;

/// <summary>Everything that a board hands to the firmware. What is null is not wired on that board.</summary>
public sealed class BoardHardware(BoardKind kind, IClock clock, IManagedHeap heap)
{
    public readonly BoardKind Kind = kind;
    public readonly IClock Clock = clock;
    public readonly IManagedHeap Heap = heap;

    // The Reference board's sensors. The three chips share one bus, in mode 0 at 4 MHz.
    public ISpiDevice? Max30001;
    public ISpiDevice? Max30003;
    public ISpiDevice? Max86141;
    public IAdcChannel? ArterialPressure;
    public IAdcChannel? Thermistor;

    // The Analog board's sensors. A lead-off pin is high when its electrode is off.
    public IAdcChannel? Ad8232;
    public IInputPin? Ad8232LeadOffPlus;
    public IInputPin? Ad8232LeadOffMinus;
    public IAdcChannel? PulseSensor;

    /// <summary>On a bus of its own, in mode 0 at 26 MHz.</summary>
    public ISpiDevice? Lcd;
    public IOutputPin? LcdDataCommand;
    public IToneOutput? Buzzer;

    // From left to right. Each is low while pressed.
    public IInputPin? AlarmButton;
    public IInputPin? NextButton;
    public IInputPin? SelectButton;

    public ISerialLink? Console;
    public IStorage? Storage;

    /// <summary>Half the voltage of one lithium cell.</summary>
    public IAdcChannel? Battery;

    /// <summary>Held low by a factory fixture.</summary>
    public IInputPin? FactoryStrap;

    /// <summary>Without an edge here for 1.6 s, the external watchdog sounds the buzzer and resets the board.</summary>
    public IOutputPin? WatchdogFeed;

    /// <summary>The watchdog's latch: high from its biting until it is next fed, so that a restart can be reported.</summary>
    public IInputPin? WatchdogTripped;
}
