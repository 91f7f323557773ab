using NanoMonitor.Bench.Budget;
using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Factory;
using NanoMonitor.Bench.Ports;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Bedside;
using NanoMonitor.Virtual.Sensors;
using Xunit.Abstractions;

namespace NanoMonitor.Bench.Tests.Factory;

public class StationTests(ITestOutputHelper output)
{
    private const string AllChips = "max30001.identity max30003.identity max86141.identity";

    // Each fault, the steps that it must fail and no others, and words from the first part to rework.
    private static readonly (string Fault, string Steps, string Part)[] Expected =
    [
        ("missing-max30001", "max30001.identity", "MAX30001"),
        ("missing-max30003", "max30003.identity", "MAX30003"),
        ("missing-max86141", "max86141.identity", "MAX86141"),
        ("miso-stuck-low", AllChips, "MISO"),
        ("miso-stuck-high", AllChips, "MISO"),
        ("swapped-chip-selects", "max30001.identity max86141.identity", "swapped"),
        ("swapped-ecg-chips", "max30001.identity max30003.identity", "swapped"),
        ("no-fclk", "max30001.clock", "FCLK"),
        ("wrong-crystal", "max30003.clock", "FCLK"),
        ("wrong-gain", "max30001.gain", "MAX30001"),
        ("noisy-ecg", "max30003.noise", "MAX30003"),
        ("broken-lead", "max30001.lead_on", "connector"),
        ("wrong-impedance-gain", "max30001.impedance", "impedance"),
        ("fast-oximeter-clock", "max86141.clock", "oscillator"),
        ("open-red-led", "max86141.red", "the red LED"),
        ("open-ir-led", "max86141.ir", "the infrared LED"),
        ("leaky-photodiode", "max86141.dark", "photodiode"),
        ("shorted-pressure-input", "adc.abp", "pressure"),
        ("noisy-pressure-input", "adc.abp", "pressure"),
        ("open-thermistor", "adc.temp", "thermistor"),
        ("wrong-battery-divider", "adc.battery", "battery"),
        ("wrong-ad8232-output", "adc.ecg", "AD8232"),
        ("shorted-pulse-input", "adc.pulse", "pulse sensor"),
        ("dead-lcd", "lcd.identity", "LCD"),
        ("dead-buzzer", "buzzer.sound", "buzzer"),
        ("stuck-button", "buttons.released", "button"),
        ("open-button", "buttons.pressed", "button"),
        ("dead-flash", "storage", "flash"),
        ("forgetful-flash", "storage", "flash"),
        ("bad-flash-bit", "storage", "flash"),
        ("missing-watchdog", "watchdog", "watchdog"),
    ];

    public static TheoryData<string> Faults => [.. AssemblyFaults.Names];

    [Theory]
    [MemberData(nameof(Faults))]
    public void An_assembly_fault_fails_its_own_step_and_names_its_part(string fault)
    {
        var (_, steps, part) = Expected.Single(row => row.Fault == fault);
        var monitor = AssemblyFaults.Build(steps is "adc.ecg" or "adc.pulse" ? BoardKind.Analog : BoardKind.Reference, seed: 2, fault);
        bool needsOperator = steps is "buzzer.sound" or "buttons.pressed";
        var result = Test(monitor, needsOperator ? new AttentiveOperator(monitor.Board) : null);

        Assert.Equal((ExitCodes.Bad, null), (result.ExitCode, result.Interruption));
        Assert.Equal(steps, string.Join(' ', result.With(Outcome.Fail).Select(step => step.Name)));
        Assert.Contains(part, Rework.For(result)[0], StringComparison.Ordinal);
        Assert.True(needsOperator || result.Seconds < 30, $"It took {result.Seconds} s.");
    }

    [Theory]
    [InlineData(BoardKind.Reference)]
    [InlineData(BoardKind.Analog)]
    [Trait("Category", "Slow")]
    public void A_hundred_good_boards_pass_each_within_30_s(BoardKind kind)
    {
        var results = Enumerable.Range(1, 100).Select(seed => Test(AssemblyFaults.Build(kind, seed))).ToList();
        Assert.DoesNotContain(results.SelectMany(result => result.Steps), step => step.Outcome != Outcome.Pass && !step.NeedsOperator);
        Assert.All(results, result => Assert.Equal(ExitCodes.Good, result.ExitCode));
        output.WriteLine($"The longest test took {results.Max(result => result.Seconds):0.0} s.");
        Assert.InRange(results.Max(result => result.Seconds), 1, 30);

        // The boards must really differ for this to show anything.
        var batteries = results.Select(result => result.Steps.Single(step => step.Name == "adc.battery").Measurements[0].Value);
        Assert.InRange(batteries.Max() - batteries.Min(), 80, 500);
    }

    [Theory]
    [InlineData(BoardKind.Reference)]
    [InlineData(BoardKind.Analog)]
    [Trait("Category", "Slow")]
    public void Good_boards_pass_within_30_s_when_the_work_takes_the_time_that_it_would_on_an_ESP32(BoardKind kind)
    {
        double longestSeconds = Metered.Run(
            static (BoardKind kind) => Enumerable.Range(1, 20).Max(seed =>
            {
                var metered = new MeteredMonitor(AssemblyFaults.Build(kind, seed).Board);
                var result = new Station(new VirtualPort(metered.Monitor, tick: () => metered.RunFor(1)), LimitsFile.Default).Test("NM-1");
                Assert.Empty(result.With(Outcome.Fail).Select(step => $"{step.Name}: {step.Reason}"));
                Assert.Null(result.Interruption);
                return result.Seconds;
            }),
            kind);
        output.WriteLine($"The longest test took {longestSeconds:0.0} s.");
        Assert.InRange(longestSeconds, 1, 30);
    }

    [Theory]
    [InlineData(BoardKind.Reference, 1)]
    [InlineData(BoardKind.Analog, 0)]
    public void A_good_board_passes_every_step_and_leaves_with_its_serial_number_and_calibration(BoardKind kind, int secondLead)
    {
        var monitor = AssemblyFaults.Build(kind, seed: 3);
        var limits = LimitsFile.Default with { Calibration = new() { ["spo2_a"] = 10_900 } };
        var result = new Station(new VirtualPort(monitor), limits, new AttentiveOperator(monitor.Board)).Test("NM-1");

        Assert.All(result.Steps, step => Assert.Equal((step.Name, Outcome.Pass), (step.Name, step.Outcome)));
        Assert.False(monitor.State.InFactoryMode);
        monitor.CutPower(1_000);
        var calibration = monitor.State.Calibration;
        Assert.Equal(("NM-1", 10_900, secondLead), (calibration.SerialNumber, calibration.Spo2A.Value, calibration.SecondLeadFitted.Value));
    }

    [Fact]
    public void With_no_operator_their_steps_are_not_passed()
    {
        var result = Test(AssemblyFaults.Build(BoardKind.Analog, seed: 1, "dead-buzzer"));
        Assert.Equal(["lcd.picture", "buzzer.sound", "buttons.pressed"], result.With(Outcome.NotChecked).Select(step => step.Name));
    }

    [Fact]
    public void A_board_built_without_the_second_lead_passes_if_the_limits_say_so()
    {
        var monitor = AssemblyFaults.Build(BoardKind.Reference, seed: 1);
        monitor.Board.Sensors.Max30003.Fault = ChipFault.Missing;
        var limits = LimitsFile.Default with { SecondLead = false };
        Assert.Equal(ExitCodes.Good, new Station(new VirtualPort(monitor), limits).Test("A").ExitCode);
    }

    [Fact]
    public void A_console_left_streaming_echoing_and_in_mid_line_is_brought_to_order()
    {
        var monitor = AssemblyFaults.Build(BoardKind.Analog, seed: 1);
        monitor.Board.Remote.Serial.Send("SYST:ECHO ON;:STR ON\nMEAS:LIST?\nSET hr_l");
        monitor.RunFor(1_000);
        Assert.Equal(ExitCodes.Good, Test(monitor).ExitCode);
    }

    [Theory]
    [InlineData("cable", "stopped answering")]
    [InlineData("strap", "strap")]
    [InlineData("power", "")]
    public void A_test_that_is_cut_short_is_neither_good_nor_bad(string lost, string cause)
    {
        var monitor = AssemblyFaults.Build(BoardKind.Reference, seed: 1);
        var remote = monitor.Board.Remote;
        var station = new Station(new VirtualPort(monitor), LimitsFile.Default)
        {
            StepEnded = _ =>
            {
                (remote.Serial.Unplugged, remote.FactoryStrap.PulledLow) = (lost == "cable", lost != "strap");
                if (lost == "power")
                {
                    monitor.CutPower(100);
                }
            },
        };
        var result = station.Test("NM-1");
        Assert.Equal(ExitCodes.CouldNotTest, result.ExitCode);
        Assert.Contains(cause, result.Interruption, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true, true, "NM-1", "no nanoMonitor answers")]
    [InlineData(false, false, "NM-1", "strap pin")]
    [InlineData(false, true, null, "--serial")]
    public void A_test_that_cannot_begin_says_why(bool isUnplugged, bool isStrapped, string? serial, string cause)
    {
        var monitor = AssemblyFaults.Build(BoardKind.Analog, seed: 1);
        (monitor.Board.Remote.Serial.Unplugged, monitor.Board.Remote.FactoryStrap.PulledLow) = (isUnplugged, isStrapped);
        var problem = Assert.Throws<BenchException>(() => new Station(new VirtualPort(monitor), LimitsFile.Default).Test(serial));
        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
        Assert.False(monitor.State.InFactoryMode);
    }

    private static BoardResult Test(VirtualMonitor monitor, IOperator person = null) =>
        new Station(new VirtualPort(monitor), LimitsFile.Default, person).Test("NM-1");

    /// <summary>Answers from the LCD's pixels and the buzzer's pin, and presses the button that is asked for.</summary>
    private sealed class AttentiveOperator : IOperator
    {
        private static readonly int[] Bars = [0xFFFF, 0xFFE0, 0x07FF, 0x07E0, 0xF81F, 0xF800, 0x001F, 0x0000];

        private readonly BedsideModels _bedside;

        public AttentiveOperator(VirtualBoard board)
        {
            _bedside = board.Bedside;
            _bedside.Lcd.KeepPicture();
        }

        public bool Confirm(string question) => question.Contains("screen", StringComparison.Ordinal)
            ? Bars.SequenceEqual(Enumerable.Range(0, Bars.Length).Select(bar => _bedside.Lcd.PixelAt((bar * 40) + 20, 120)))
            : _bedside.Buzzer.FrequencyHz > 0;

        public void Instruct(string instruction) => (instruction.Split(' ')[2] switch
        {
            "left" => _bedside.AlarmButton,
            "middle" => _bedside.NextButton,
            _ => _bedside.SelectButton,
        }).Press();
    }
}
