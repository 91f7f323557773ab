namespace NanoMonitor.Bench.Factory;

/// <summary>The steps that test a board's front-ends.</summary>
internal sealed class SensorSteps(ScpiClient board, LimitsFile limits)
{
    private const string IdentitySuffix = ".identity";

    private const string Oximeter = "max86141";

    // Registers in which every bit can be written without harm: MNGR_DYN, and LED3's current.
    private const int EcgScratchRegister = 0x05;
    private const int OximeterScratchRegister = 0x25;

    private static readonly Limit OximeterIds = new(0x24, 0x25);

    public IEnumerable<Step> OfReferenceBoard() =>
    [
        .. EcgChip("max30001"),
        new("max30001.impedance", "MAX30001: its impedance drive and reference parts", Impedance) { After = "max30001.clock" },
        .. limits.SecondLead ? EcgChip("max30003") : [],
        .. OximeterChip(),
        Adc("abp", "the pressure amplifier and its ADC line"),
        Adc("temp", "the thermistor's divider and connector"),
        Battery(),
    ];

    public IEnumerable<Step> OfAnalogBoard() =>
    [
        new("ad8232.lead_on", "AD8232: its electrode and lead-off lines", () => [LeadOff("LOFF? ad8232", 0)]),
        new("adc.ecg", "AD8232: its gain parts and output line", () => AdcLevel("ecg", "swing", "adc.ecg_swing_mv")) { After = "ad8232.lead_on" },
        Adc("pulse", "the pulse sensor and its ADC line"),
        Battery(),
    ];

    private static string SpiParts(string chip) => $"{chip.ToUpperInvariant()}: the chip, its supply, chip select and SPI lines";

    private IEnumerable<Step> EcgChip(string chip)
    {
        string name = chip.ToUpperInvariant();
        string clock = $"{chip}.clock";
        return
        [
            new(chip + IdentitySuffix, SpiParts(chip), () => EcgIdentity(chip)),
            new($"{chip}.registers", SpiParts(chip), () => [WrongBits(chip, EcgScratchRegister, 0xFFFFFF)]) { After = chip + IdentitySuffix },
            new(clock, $"{name}: the 32.768 kHz clock on FCLK", () => [Read($"CLOC? {chip}", "error", "ppm", "ecg.clock_ppm")]) { After = $"{chip}.registers" },
            new($"{chip}.gain", $"{name}: its reference capacitors, or the chip", () => [Read($"ECG:GAIN? {chip}", "pulse", "uV", "ecg.gain_uv")]) { After = clock },
            new($"{chip}.noise", $"{name}: its supply decoupling and ground", () => [Read($"ECG:NOIS? {chip}", "noise", "uV", "ecg.noise_uv")]) { After = clock },
            new($"{chip}.lead_on", $"{name}: its electrode connector and input parts", () => [LeadOff($"LOFF? {chip}", 0)]) { After = clock },
            new($"{chip}.lead_off", $"{name}: the chip's lead-off detector", () => [LeadOff($"OPEN? {chip}", 1)]) { After = clock },
        ];
    }

    private IEnumerable<Step> OximeterChip()
    {
        const string Clock = $"{Oximeter}.clock";
        Step Light(string led, string part) => new($"{Oximeter}.{led}", part, () => [Read($"LIGH? {led}", "current", "nA", $"light.{led}_na")]) { After = Clock };
        return
        [
            new(Oximeter + IdentitySuffix, SpiParts(Oximeter), () => [new("part id", board.Number($"FACT:CHIP? {Oximeter}"), "", OximeterIds)]),
            new($"{Oximeter}.registers", SpiParts(Oximeter), () => [WrongBits(Oximeter, OximeterScratchRegister, 0xFF)]) { After = Oximeter + IdentitySuffix },
            new(Clock, "MAX86141: the chip's oscillator", () => [Read($"CLOC? {Oximeter}", "error", "ppm", "light.clock_ppm")]) { After = $"{Oximeter}.registers" },
            Light("dark", "the photodiode's lines: leakage, or light getting in"),
            Light("red", "the red LED and its line"),
            Light("ir", "the infrared LED and its line"),
        ];
    }

    private Step Battery() => Adc("battery", "the battery and its divider");

    private Step Adc(string input, string part) => new($"adc.{input}", part, () => AdcLevel(input, "spread", "adc.spread_mv"));

    private Measurement Read(string query, string name, string unit, string limit) => new(name, board.Number($"FACT:{query}"), unit, limits.Limits[limit]);

    private Measurement LeadOff(string query, int expected) => new("lead off", board.Number($"FACT:ECG:{query}"), "", Limit.Exactly(expected));

    private Measurement[] EcgIdentity(string chip)
    {
        const int Signature = 5;
        int info = (int)board.Number($"FACT:CHIP? {chip}");
        return [new("signature", info >> 20, "", Limit.Exactly(Signature)), new("part code", (info >> 12) & 3, "", limits.Limits[$"{chip}.part_code"])];
    }

    private Measurement WrongBits(string chip, int address, int allBits)
    {
        int[] patterns = [0x555555 & allBits, 0xAAAAAA & allBits];
        int wrong = patterns.Sum(pattern => int.PopCount(pattern ^ (int)board.Number($"FACT:REG {chip},{address},{pattern};REG? {chip},{address}")));
        return new("wrong bits", wrong, "", Limit.Exactly(0));
    }

    private Measurement[] Impedance()
    {
        double[] milliOhms = board.Numbers("FACT:IMP?", 2);
        return [new("load", milliOhms[0] / 1000, "ohm", limits.Limits["impedance.load_ohm"]), new("swing", milliOhms[1] / 1000, "ohm", limits.Limits["impedance.swing_ohm"])];
    }

    private Measurement[] AdcLevel(string input, string spreadName, string spreadLimit)
    {
        double[] millivolts = board.Numbers($"FACT:ADC? {input}", 2);
        return [new("level", millivolts[0], "mV", limits.Limits[$"adc.{input}_mv"]), new(spreadName, millivolts[1], "mV", limits.Limits[spreadLimit])];
    }
}
