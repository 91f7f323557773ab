using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Remote;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Bench.Factory;

/// <summary>A virtual board in the fixture, and the mistakes that can be built into it.</summary>
internal static class AssemblyFaults
{
    private static readonly Dictionary<string, Action<VirtualBoard, FactoryFixture>> Faults = new()
    {
        ["missing-max30001"] = (board, _) => board.Sensors.Max30001.Fault = ChipFault.Missing,
        ["missing-max30003"] = (board, _) => board.Sensors.Max30003.Fault = ChipFault.Missing,
        ["missing-max86141"] = (board, _) => board.Sensors.Max86141.Fault = ChipFault.Missing,
        ["miso-stuck-low"] = (board, _) => board.Sensors.MisoStuckLow = true,
        ["miso-stuck-high"] = (board, _) => board.Sensors.MisoStuckHigh = true,
        ["swapped-chip-selects"] = (board, _) => board.Sensors.ChipSelectsSwapped = true,
        ["swapped-ecg-chips"] = (board, _) =>
            (board.Hardware.Max30001, board.Hardware.Max30003) = (board.Hardware.Max30003, board.Hardware.Max30001),
        ["no-fclk"] = (board, _) => board.Sensors.Max30001.Fault = ChipFault.NoClock,
        ["wrong-crystal"] = (board, _) => board.Sensors.Max30003.ClockErrorPpm = -23_400,
        ["wrong-gain"] = (board, _) => board.Sensors.Max30001.GainPermille = 900,
        ["noisy-ecg"] = (board, _) => board.Sensors.Max30003.NoiseUv = 25,
        ["broken-lead"] = (_, fixture) => fixture.FirstLeadBroken = true,
        ["wrong-impedance-gain"] = (board, _) => board.Sensors.Max30001.ImpedanceGainPermille = 800,
        ["fast-oximeter-clock"] = (board, _) => board.Sensors.Max86141.ClockErrorPpm = 50_000,
        ["open-red-led"] = (board, _) => board.Sensors.Max86141.RedPermille = 0,
        ["open-ir-led"] = (board, _) => board.Sensors.Max86141.InfraredPermille = 0,
        ["leaky-photodiode"] = (board, _) => board.Sensors.Max86141.DarkCounts = 2_000,
        ["shorted-pressure-input"] = (board, _) => board.Sensors.Arterial.Fault = AdcFault.ShortedToGround,
        ["noisy-pressure-input"] = (board, _) => board.Sensors.Arterial.NoiseCounts = 80,
        ["open-thermistor"] = (board, _) => board.Sensors.Thermistor.Fault = AdcFault.ShortedToSupply,
        ["wrong-battery-divider"] = (board, _) => board.Sensors.Battery.GainPermille = 640,
        ["wrong-ad8232-output"] = (board, _) => board.Sensors.Ad8232.GainPermille = 700,
        ["shorted-pulse-input"] = (board, _) => board.Sensors.PulseSensor.Fault = AdcFault.ShortedToGround,
        ["dead-lcd"] = (board, _) => board.Bedside.Lcd.Dead = true,
        ["dead-buzzer"] = (board, _) => board.Bedside.Buzzer.Dead = true,
        ["stuck-button"] = (board, _) => board.Bedside.NextButton.Stuck = true,
        ["open-button"] = (board, _) => board.Bedside.SelectButton.Open = true,
        ["dead-flash"] = (board, _) => board.Remote.Flash.Fault = FlashFault.Dead,
        ["forgetful-flash"] = (board, _) => board.Remote.Flash.Fault = FlashFault.Forgetful,
        ["bad-flash-bit"] = (board, _) => board.Remote.Flash.Fault = FlashFault.BadBit,
        ["missing-watchdog"] = (board, _) => board.Watchdog.Missing = true,
    };

    public static IEnumerable<string> Names => Faults.Keys;

    /// <summary>A board off the line, strapped and switched on. The seed picks its parts' tolerances.</summary>
    public static VirtualMonitor Build(BoardKind kind, int seed, params IEnumerable<string> faults)
    {
        var fixture = new FactoryFixture();
        var board = new VirtualBoard(fixture, kind);
        board.Sensors.ApplyTolerances(seed);
        board.Remote.FactoryStrap.PulledLow = true;
        foreach (string fault in faults)
        {
            Faults[fault](board, fixture);
        }

        return new VirtualMonitor(board);
    }
}
