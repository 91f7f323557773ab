using NanoMonitor.Bench.Cli;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual;

namespace NanoMonitor.Bench.Tests.Ecg;

/// <summary>The bench tests of IEC 60601-2-27 and AAMI EC13 as makers' manuals describe them, through the whole virtual monitor.</summary>
public class StandardBenchTests
{
    private const int SettledMs = 20_000;
    private const int WatchedMs = 6_000;
    private const int StepMs = 100;

    [Theory]
    [InlineData("adult", 20, 100)]
    [InlineData("adult", 30, 100)]
    [InlineData("adult", 61, 100)]
    [InlineData("adult", 123, 100)]
    [InlineData("adult", 187, 100)]
    [InlineData("adult", 200, 120)]
    [InlineData("adult", 253, 70)]
    [InlineData("adult", 300, 70)]
    [InlineData("adult", 300, 100)]
    [InlineData("child", 20, 70)]
    [InlineData("child", 250, 70)]
    [InlineData("child", 300, 70)]
    [InlineData("neonate", 30, 40)]
    [InlineData("neonate", 291, 40)]
    [InlineData("neonate", 350, 40)]
    public void The_rate_is_right_within_one_per_cent_or_one_beat(string category, int bpm, int qrsMs) =>
        AssertReads(bpm, Start(new TestGenerator { Bpm = bpm, QrsMs = qrsMs }, $"category={category}"));

    [Theory]
    [InlineData("adult", 0.5, 70)]
    [InlineData("adult", 0.5, 120)]
    [InlineData("adult", 5, 70)]
    [InlineData("adult", 5, 120)]
    [InlineData("adult", -0.5, 120)]
    [InlineData("adult", 0.5, 40)]
    [InlineData("child", 0.5, 40)]
    [InlineData("child", 5, 120)]
    [InlineData("neonate", 0.5, 40)]
    [InlineData("neonate", 5, 40)]
    [InlineData("neonate", 0.5, 120)]
    public void A_QRS_at_the_limits_of_size_and_width_is_counted(string category, double mv, int ms) =>
        AssertReads(80, Start(new TestGenerator { QrsMv = mv, QrsMs = ms }, $"category={category}"));

    [Theory]
    [InlineData("adult", 0.15, 70)]
    [InlineData("adult", 0.15, 120)]
    [InlineData("adult", 1, 10)]
    [InlineData("child", 0.15, 70)]
    [InlineData("neonate", 0.15, 40)]
    public void A_wave_too_small_or_too_narrow_for_a_QRS_is_not_counted(string category, double mv, int ms) =>
        AssertNoBeats(Start(new TestGenerator { QrsMv = mv, QrsMs = ms }, $"category={category}"));

    [Theory]
    [InlineData("adult", 0.4)]
    [InlineData("adult", 0.8)]
    [InlineData("adult", 1.2)]
    [InlineData("adult", 1.4)]
    [InlineData("child", 1.2)]
    [InlineData("neonate", 1.2)]
    public void A_tall_T_wave_is_not_counted(string category, double mv) =>
        AssertReads(80, Start(new TestGenerator { TWaveMv = mv }, $"category={category}"));

    public static TheoryData<double, double, double, double, double[]> PacemakerPulses => new()
    {
        { 2, 0.1, 0, 4, [20] },
        { 2, 2, 0, 4, [20] },
        { -2, 2, 0.5, 20, [20] },
        { 100, 0.5, 2, 4, [20] },
        { 20, 2, 2, 30, [20] },
        { -20, 2, 2, 100, [20] },
        { 700, 0.1, 0, 4, [20] },
        { 700, 0.2, 0, 4, [20] },
        { -700, 0.2, 0, 4, [20] },
        { 700, 2, 0, 4, [20] },
        { -700, 2, 2, 4, [20] },
        { 700, 0.2, 0, 4, [170, 20] },
        { 20, 1, 0, 4, [270, 20] },
        { 20, 1, 0, 4, [400] },
    };

    [Theory]
    [MemberData(nameof(PacemakerPulses))]
    public void Pacemaker_pulses_are_not_counted_beside_the_beats(
        double mv, double ms, double overshootMv, double overshootMs, double[] leadsMs) =>
        AssertReads(60, Start(Pacemaker(mv, ms, overshootMv, overshootMs, leadsMs)));

    [Theory]
    [MemberData(nameof(PacemakerPulses))]
    public void Pacemaker_pulses_alone_are_asystole(double mv, double ms, double overshootMv, double overshootMs, double[] leadsMs) =>
        AssertNoBeats(Start(Pacemaker(mv, ms, overshootMv, overshootMs, leadsMs) with { QrsMv = 0 }));

    [Theory]
    [InlineData(BoardKind.Reference, 50, 0.1, 0)]
    [InlineData(BoardKind.Reference, 60, 0.1, 0)]
    [InlineData(BoardKind.Reference, 49.5, 5, 0)]
    [InlineData(BoardKind.Reference, 60.5, 5, 0)]
    [InlineData(BoardKind.Reference, 50, 0, 4)]
    [InlineData(BoardKind.Analog, 50, 0.1, 0)]
    [InlineData(BoardKind.Analog, 60, 0.1, 0)]
    [InlineData(BoardKind.Analog, 50, 0, 4)]
    public void Mains_and_drift_leave_the_rate_of_a_small_QRS_alone(BoardKind board, double hz, double mainsMv, double driftMv)
    {
        var generator = new TestGenerator { QrsMv = 0.5, MainsHz = hz, MainsMv = mainsMv, DriftMv = driftMv };

        AssertReads(80, new VirtualMonitor(new VirtualBoard(generator, board)));
    }

    [Theory]
    [InlineData("adult", 120)]
    [InlineData("adult", 40)]
    [InlineData("neonate", 120)]
    [InlineData("neonate", 40)]
    public void A_step_from_80_is_followed_within_seven_seconds(string category, int bpm)
    {
        var generator = new TestGenerator { StepSeconds = 20, StepBpm = bpm };
        var monitor = Start(generator, $"category={category}");
        Reading rate = monitor.State.Vitals.HeartRate;

        double seconds = SecondsFromStep(monitor, generator, () => rate.IsValid && Math.Abs(rate.Value - bpm) <= 1);

        Assert.InRange(seconds, 1, 7);
    }

    [Theory]
    [InlineData(0, AlarmId.Asystole, 4, 5)]
    [InlineData(40, AlarmId.HeartRateLow, 1, 10)]
    [InlineData(120, AlarmId.HeartRateHigh, 1, 10)]
    [InlineData(30, AlarmId.ExtremeBradycardia, 6, 11)]
    [InlineData(180, AlarmId.ExtremeTachycardia, 4, 10)]
    public void A_step_from_80_alarms_in_time(int bpm, AlarmId alarm, double earliestSeconds, double latestSeconds)
    {
        var generator = new TestGenerator { StepSeconds = 20, StepBpm = bpm };
        var monitor = Start(generator, "hr_low=60", "hr_high=100");

        double seconds = SecondsFromStep(monitor, generator, () => monitor.State.Alarms.IsActive(alarm));

        Assert.InRange(seconds, earliestSeconds, latestSeconds);
    }

    [Theory]
    [InlineData(206, 0.5)]
    [InlineData(206, 1)]
    [InlineData(206, 2)]
    [InlineData(195, 1)]
    [InlineData(195, 2)]
    [InlineData(195, 4)]
    public void Ventricular_tachycardia_alarms_within_six_seconds(int bpm, double mv)
    {
        var generator = new TestGenerator { QrsMv = mv, StepSeconds = 20, StepBpm = bpm, StepsToVentricular = true };
        var monitor = Start(generator);

        double seconds = SecondsFromStep(monitor, generator, () => monitor.State.Alarms.IsActive(AlarmId.VentricularTachycardia));

        Assert.InRange(seconds, 1, 6);
    }

    private static TestGenerator Pacemaker(double mv, double ms, double overshootMv, double overshootMs, double[] leadsMs) =>
        new() { Bpm = 60, PaceMv = mv, PaceMs = ms, OvershootMv = overshootMv, OvershootMs = overshootMs, PaceLeadsMs = leadsMs };

    private static VirtualMonitor Start(TestGenerator generator, params string[] settings)
    {
        var monitor = new VirtualMonitor(new VirtualBoard(generator));
        MonitorOptions.Apply(settings, monitor.State.Settings);
        return monitor;
    }

    private static void AssertReads(int bpm, VirtualMonitor monitor)
    {
        int tolerance = Math.Max(1, bpm / 100);
        Reading rate = monitor.State.Vitals.HeartRate;
        for (int ms = SettledMs; ms <= SettledMs + WatchedMs; ms += StepMs)
        {
            monitor.RunUntil(ms);
            Assert.True(rate.IsValid, $"No rate at {ms} ms: {rate.Status}.");
            Assert.InRange(rate.Value, bpm - tolerance, bpm + tolerance);
        }
    }

    private static void AssertNoBeats(VirtualMonitor monitor)
    {
        monitor.RunUntil(SettledMs);
        Assert.Equal(0, monitor.State.Ecg.Beats.Count);
        Assert.True(monitor.State.Alarms.IsActive(AlarmId.Asystole));
    }

    private static double SecondsFromStep(VirtualMonitor monitor, TestGenerator generator, Func<bool> condition)
    {
        monitor.RunUntil((long)(generator.StepBeatSeconds * 1000));
        long stepMs = monitor.NowMs;
        while (!condition() && monitor.NowMs < stepMs + SettledMs)
        {
            monitor.RunFor(StepMs);
        }

        return (monitor.NowMs - stepMs) / 1000.0;
    }
}
