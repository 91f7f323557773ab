using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;
using static NanoMonitor.Bench.Faults.Fault;
using static NanoMonitor.Firmware.Core.Alarms.AlarmId;

namespace NanoMonitor.Bench.Faults;

/// <summary>The faults of the buses, the chips and what is attached to them.</summary>
internal static class SensorFaults
{
    private const string BitErrors = "Bus bit errors";
    private const string Resets = "A chip resets";
    private const string Vanishes = "A chip or sensor vanishes";
    private const string Sticks = "A chip or bus sticks";
    private const string Saturates = "A saturated input";

    public static IEnumerable<Fault> All() =>
    [
        .. OfChip("MAX30001", Parts.Max30001, sensors => sensors.Max30001, EcgFault, RespirationFault),
        .. OfChip("MAX30003", Parts.Lead2, sensors => sensors.Max30003, EcgFault),
        .. OfChip("MAX86141", Parts.Probe, sensors => sensors.Max86141, Spo2Fault),
        .. OfAdc("pressure", BoardKind.Reference, Parts.Arterial, sensors => sensors.Arterial, ArterialFault),
        .. OfAdc("thermistor", BoardKind.Reference, Parts.Thermistor, sensors => sensors.Thermistor, TemperatureFault),
        .. OfAdc("AD8232", BoardKind.Analog, Parts.Lead1, sensors => sensors.Ad8232, EcgFault, EcgOverload),
        .. OfAdc("pulse sensor", BoardKind.Analog, Parts.Probe, sensors => sensors.PulseSensor, Spo2Fault, ProbeOff),
        .. OfReferenceBoard().Select(fault => fault with { Board = BoardKind.Reference }),
        new(Vanishes, "all ECG leads come off", Parts.Ecg | Parts.Impedance, OnPatient((p, on) => p.Lead1Off = p.Lead2Off = on), LeadsOff),
        new(Vanishes, "the probe comes off", Parts.Probe, OnPatient((p, on) => p.ProbeOff = on), ProbeOff),
        new(Saturates, "an electrode's offset saturates the ECG", Parts.Ecg, Switch(Polarise), EcgOverload),
        new Fault("A defibrillator's shock", "a shock", Parts.Ecg, Shock, EcgOverload) { Blinds = false }.Lasting(5_000, 5_000),
    ];

    private static IEnumerable<Fault> OfReferenceBoard() =>
    [
        new(Sticks, "the bus's data line sticks low", Parts.SpiBus, Switch((rig, on) => rig.Sensors.MisoStuckLow = on), EcgFault),
        new(Sticks, "the bus's data line sticks high", Parts.SpiBus, Switch((rig, on) => rig.Sensors.MisoStuckHigh = on), EcgFault),
        new(Vanishes, "the second lead comes off", Parts.Lead2, OnPatient((p, on) => p.Lead2Off = on), OneLeadOff),
        new(Vanishes, "the first lead comes off", Parts.Max30001, OnPatient((p, on) => p.Lead1Off = on), OneLeadOff, LeadsOff),
        new(Vanishes, "an LED fails", Parts.Probe, Switch((rig, on) => rig.Sensors.Max86141.RedPermille = on ? 0 : 1000), Spo2Fault),
        new(Saturates, "sunlight floods the probe", Parts.Probe, OnPatient((p, on) => p.AmbientNa = on ? 150_000 : 100), AdjustSensor),
    ];

    // The first alarm is the chip's own. A bit error that gets through may show as one of the others.
    private static IEnumerable<Fault> OfChip(string name, Parts hits, Func<SensorModels, SpiChipModel> chip, params AlarmId[] alarms)
    {
        Fault Broken(string kind, string how, ChipFault fault) =>
            new(kind, $"{name} {how}", hits, Switch((rig, on) => chip(rig.Sensors).Fault = on ? fault : ChipFault.None), alarms[0]);

        Fault Noisy(string how, int fewestPpm, int mostPpm) => new(
            BitErrors, $"{name} sends {how} bit errors", hits,
            Switch((rig, on) => chip(rig.Sensors).BitErrorsPpm = on ? rig.Random.Next(fewestPpm, mostPpm) : 0), [.. alarms, SamplesLost])
        { Blinds = false };

        Action? Reset(Rig rig)
        {
            chip(rig.Sensors).PowerOnReset();
            return null;
        }

        Fault[] faults =
        [
            Noisy("many", 5_000, 50_000),
            Noisy("some", 300, 5_000) with { MayBeHarmless = true },
            Noisy("rare", 10, 300) with { MayBeHarmless = true },
            new Fault(Resets, $"{name} resets", hits, Reset, alarms[0], SamplesLost).Lasting(0, 0),
            Broken(Vanishes, "vanishes", ChipFault.Missing),
            Broken(Sticks, "answers only zeros", ChipFault.MisoStuckLow),
            Broken(Sticks, "answers only ones", ChipFault.MisoStuckHigh),
            Broken(Sticks, "repeats its last sample", ChipFault.Frozen),
            Broken(Sticks, "loses its clock", ChipFault.NoClock),
        ];
        return faults.Select(fault => fault with { Board = BoardKind.Reference });
    }

    private static IEnumerable<Fault> OfAdc(
        string name, BoardKind board, Parts hits, Func<SensorModels, AdcInputModel> input, params AlarmId[] alarms)
    {
        Fault Broken(string kind, string how, AdcFault fault) =>
            new(kind, $"the {name}'s input {how}", hits, Switch((rig, on) => input(rig.Sensors).Fault = on ? fault : AdcFault.None), alarms)
            { Board = board };

        return
        [
            Broken(Sticks, "sticks", AdcFault.Stuck),
            Broken(Saturates, "shorts to ground", AdcFault.ShortedToGround),
            Broken(Saturates, "shorts to the supply", AdcFault.ShortedToSupply),
        ];
    }

    // The pulse saturates every front-end, and leaves the electrodes with a charge that leaks away over seconds.
    private static Action? Shock(Rig rig)
    {
        const int ChargeUv = 2_000_000;
        long shockUs = rig.Board.Clock.TimeUs;
        int sign = rig.Random.Next(2) == 0 ? 1 : -1;
        double leakUs = rig.Random.Next(300_000, 600_000);
        rig.ElectrodeOffset = timeUs => timeUs < shockUs ? 0 : (int)(sign * ChargeUv * Math.Exp((shockUs - timeUs) / leakUs));
        return null;
    }

    private static void Polarise(Rig rig, bool on) => rig.ElectrodeOffset = on ? _ => 400_000 : null;

    private static Func<Rig, Action> OnPatient(Action<SyntheticPatient, bool> set) => Switch((rig, on) => set(rig.Patient, on));
}
