namespace NanoMonitor.Bench.Factory;

/// <summary>The steps that test a board's front-ends.</summary>
internal sealed class SensorSteps(ScpiClient board, LimitsFile limits)
{
    private const string Oximeter = "max86141";
    private const string SpiParts = "the chip, its supply, chip select and SPI lines";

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
        new("adc.ecg", "AD8232: its gain parts and output line", () => AdcLevel("ecg", "swing", "adc.ecg_swing_mv"))
        {
            After = "ad8232.lead_on",
        },
        Adc("pulse", "the pulse sensor and its ADC line"),
        Battery(),
    ];

    private static Step OnChip(string chip, string name, string? after, string part, Func<IEnumerable<Measurement>> measure) =>
        new($"{chip}.{name}", $"{chip.ToUpperInvariant()}: {part}", measure) { After = after == null ? null : $"{chip}.{after}" };

    private IEnumerable<Step> EcgChip(string chip) =>
    [
        OnChip(chip, "identity", after: null, SpiParts, () => EcgIdentity(chip)),
        OnChip(chip, "registers", after: "identity", SpiParts, () => [WrongBits(chip, EcgScratchRegister, 0xFFFFFF)]),
        OnChip(chip, "clock", after: "registers", "the 32.768 kHz clock on FCLK", () => [ClockError(chip, "ecg.clock_ppm")]),
        OnChip(chip, "gain", after: "clock", "its reference capacitors", () => [Read($"ECG:GAIN? {chip}", "pulse", "uV", "ecg.gain_uv")]),
        OnChip(chip, "noise", after: "clock", "its supply and ground", () => [Read($"ECG:NOIS? {chip}", "noise", "uV", "ecg.noise_uv")]),
        OnChip(chip, "lead_on", after: "clock", "its electrode connector and input parts", () => [LeadOff($"LOFF? {chip}", 0)]),
        OnChip(chip, "lead_off", after: "clock", "the chip's lead-off detector", () => [LeadOff($"OPEN? {chip}", 1)]),
    ];

    private IEnumerable<Step> OximeterChip() =>
    [
        OnChip(Oximeter, "identity", after: null, SpiParts, () => [new("id", board.Number($"FACT:CHIP? {Oximeter}"), "", OximeterIds)]),
        OnChip(Oximeter, "registers", after: "identity", SpiParts, () => [WrongBits(Oximeter, OximeterScratchRegister, 0xFF)]),
        OnChip(Oximeter, "clock", after: "registers", "the chip's oscillator", () => [ClockError(Oximeter, "light.clock_ppm")]),
        Light("dark", "the photodiode's lines, which leak or let light in"),
        Light("red", "the red LED and its line"),
        Light("ir", "the infrared LED and its line"),
    ];

    private Step Light(string led, string part) =>
        OnChip(Oximeter, led, after: "clock", part, () => [Read($"LIGH? {led}", "current", "nA", $"light.{led}_na")]);

    private Step Battery() => Adc("battery", "the battery and its divider");

    private Step Adc(string input, string part) => new($"adc.{input}", part, () => AdcLevel(input, "spread", "adc.spread_mv"));

    private Measurement Limited(string name, double value, string unit, string limit) => new(name, value, unit, limits.Limits[limit]);

    private Measurement Read(string query, string name, string unit, string limit) =>
        Limited(name, board.Number($"FACT:{query}"), unit, limit);

    private Measurement ClockError(string chip, string limit) => Read($"CLOC? {chip}", "error", "ppm", limit);

    private Measurement LeadOff(string query, int expected) =>
        new("lead off", board.Number($"FACT:ECG:{query}"), "", Limit.Exactly(expected));

    private Measurement[] EcgIdentity(string chip)
    {
        const int Signature = 5;
        int info = (int)board.Number($"FACT:CHIP? {chip}");
        int partCode = (info >> 12) & 3;
        return [new("signature", info >> 20, "", Limit.Exactly(Signature)), Limited("part code", partCode, "", $"{chip}.part_code")];
    }

    private Measurement WrongBits(string chip, int address, int allBits)
    {
        int ReadBack(int pattern) => (int)board.Number($"FACT:REG {chip},{address},{pattern};REG? {chip},{address}");

        int[] patterns = [0x555555 & allBits, 0xAAAAAA & allBits];
        return new("wrong bits", patterns.Sum(pattern => int.PopCount(pattern ^ ReadBack(pattern))), "", Limit.Exactly(0));
    }

    private Measurement[] Impedance()
    {
        double[] ohms = [.. board.Numbers("FACT:IMP?", 2).Select(milliOhms => milliOhms / 1000)];
        return [Limited("load", ohms[0], "ohm", "impedance.load_ohm"), Limited("swing", ohms[1], "ohm", "impedance.swing_ohm")];
    }

    private Measurement[] AdcLevel(string input, string spreadName, string spreadLimit)
    {
        double[] millivolts = board.Numbers($"FACT:ADC? {input}", 2);
        return [Limited("level", millivolts[0], "mV", $"adc.{input}_mv"), Limited(spreadName, millivolts[1], "mV", spreadLimit)];
    }
}
