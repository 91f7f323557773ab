using CsCheck;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Parameters;

public class PulseDetectorTests
{
    private const int Credible = 50;

    public static TheoryData<PulseSignalKind> Kinds => [PulseSignalKind.Light, PulseSignalKind.Pressure];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_pulse_from_25_to_250_a_minute_is_counted_once_and_believed(PulseSignalKind kind)
    {
        for (int bpm = 25; bpm <= 250; bpm += 15)
        {
            var pulses = Real(Detections.Samples(new SyntheticPatient { RateBpm = bpm }, kind, 30), kind)[3..];

            Assert.InRange(pulses.Count + 3, (bpm / 2) - 3, (bpm / 2) + 1);
            Assert.All(pulses, pulse => Assert.Equal(60_000.0 / bpm, pulse.IntervalMs, 5.0));
            Assert.All(pulses, pulse => Assert.InRange(pulse.Quality, Credible, 100));
        }
    }

    [Theory]
    [InlineData(80)]
    [InlineData(140)]
    public void The_pulses_of_atrial_fibrillation_are_believed(int bpm)
    {
        var patient = new SyntheticPatient { Rhythm = Rhythm.AtrialFibrillation, RateBpm = bpm };

        var pulses = Real(Detections.Samples(patient, PulseSignalKind.Light, 120), PulseSignalKind.Light);

        // The weakest of the early beats cannot be told from dicrotic waves.
        Assert.InRange(pulses.Count, 2 * bpm * 0.85, 2 * bpm * 1.05);
        Assert.InRange(pulses.Count(pulse => pulse.Quality >= Credible), 0.9 * pulses.Count, pulses.Count);
    }

    [Fact]
    public void A_dicrotic_wave_of_nearly_half_the_pulse_is_not_counted()
    {
        int[] samples = Pressure(20, t => 70 + (50 * Hump((t % 1) - 0.15)) + (22 * Hump((t % 1) - 0.5)));

        Assert.All(Real(samples, PulseSignalKind.Pressure)[1..], pulse => Assert.Equal(1000, pulse.IntervalMs, 5.0));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_2_s_without_a_pulse_forces_a_detection(PulseSignalKind kind)
    {
        var patient = new SyntheticPatient();

        var found = Detections.In(Detections.Samples(patient, kind, 17, t => patient.PulsePercent = t < 10 ? 100 : 0), kind);

        long lastMs = found.Last(pulse => !pulse.IsForced).OnsetMs;
        Assert.Equal([lastMs + 2000, lastMs + 4000, lastMs + 6000], found.Where(pulse => pulse.IsForced).Select(pulse => pulse.OnsetMs));
    }

    [Fact]
    public void Pulses_are_believed_again_within_6_s_of_an_artefact_ten_times_their_size()
    {
        foreach (int seed in Enumerable.Range(1, 10))
        {
            var patient = new SyntheticPatient(seed);
            int[] samples =
                Detections.Samples(patient, PulseSignalKind.Light, 40, t => patient.ProbeMovementPercent = t is > 10 and < 20 ? 1000 : 0);

            var later = Real(samples, PulseSignalKind.Light).Where(pulse => pulse.OnsetMs > 26_000).ToList();

            Assert.InRange(later.Count, 18, 19);
            Assert.All(later, pulse => Assert.InRange(pulse.Quality, Credible, 100));
        }
    }

    [Theory]
    [InlineData(12, 60, 15)]
    [InlineData(30, 60, 15)]
    [InlineData(100, 60, 3)]
    [InlineData(110, 22, 6)]
    public void A_ventilator_swing_a_ripple_or_a_wave_in_empty_arteries_is_not_believed(double perMinute, double mean, double swing)
    {
        int[] samples = Pressure(60, t => mean + (swing * Math.Sin(2 * Math.PI * t * perMinute / 60)));

        Assert.DoesNotContain(Detections.In(samples, PulseSignalKind.Pressure), pulse => pulse.Quality >= Credible);
    }

    [Fact]
    public void What_is_left_when_the_pulse_collapses_is_not_believed()
    {
        var patient = new SyntheticPatient();
        int[] samples = Detections.Samples(patient, PulseSignalKind.Light, 28, t => patient.PulsePercent = t < 20 ? 100 : 9);

        var left = Real(samples, PulseSignalKind.Light).Where(pulse => pulse.OnsetMs > 21_000).ToList();

        Assert.NotEmpty(left);
        Assert.All(left, pulse => Assert.InRange(pulse.Quality, 0, Credible - 1));
    }

    [SkippableTheory]
    [InlineData("a142s", 90, 100)]
    [InlineData("a167l", 90, 110)]
    [InlineData("a385l", 90, 110)]
    [InlineData("a442s", 90, 100)]
    [InlineData("a604s", 94, 100)]
    [InlineData("f544s", 95, 100)]
    [InlineData("f563l", 93, 103)]
    public void Nothing_is_believed_during_a_real_arrest(string record, int fromSecond, int toSecond)
    {
        string file = Checkout.Recordings($"alarms/{record}.hea");

        var during = Enum.GetValues<PulseSignalKind>().SelectMany(kind => Detections.In(Detections.Samples(file, kind), kind))
            .Where(pulse => pulse.OnsetMs > fromSecond * 1000 && pulse.OnsetMs < toSecond * 1000).ToList();

        Assert.NotEmpty(during);
        Assert.All(during, pulse => Assert.InRange(pulse.Quality, 0, Credible - 1));
    }

    [Fact]
    public void Lost_samples_break_the_interval_and_force_nothing()
    {
        int[] samples = Detections.Samples(new SyntheticPatient(), PulseSignalKind.Light, 20);
        Array.Fill(samples, Patient.Detached, 500, 200);

        var found = Detections.In(samples, PulseSignalKind.Light);

        Assert.Equal(2, found.Count(pulse => pulse.IntervalMs == 0));
        Assert.All(found.Where(pulse => pulse.IntervalMs != 0), pulse => Assert.Equal(750, pulse.IntervalMs, 5.0));
    }

    [Fact]
    public void An_upstroke_that_a_gap_cuts_short_is_not_measured()
    {
        int[] samples = Detections.Samples(new SyntheticPatient(), PulseSignalKind.Light, 10);
        var whole = Real(samples, PulseSignalKind.Light);
        Array.Fill(samples, Patient.Detached, 0, (int)(whole[0].OnsetMs / Detections.SampleMs) + 2);

        Assert.Equal(whole[1].OnsetMs, Real(samples, PulseSignalKind.Light)[0].OnsetMs);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Detections_depend_neither_on_batching_nor_on_the_sample_count_passing_32_bits(PulseSignalKind kind)
    {
        var patient = new SyntheticPatient { Rhythm = Rhythm.AtrialFibrillation };
        int[] samples = Detections.Samples(patient, kind, 40, t =>
            (patient.PulsePercent, patient.ProbeMovementPercent) = (t is > 10 and < 17 ? 0 : 100, t is > 25 and < 30 ? 100 : 0));
        var oneByOne = Detections.In(samples, kind, [1]);

        Assert.Contains(oneByOne, pulse => pulse.IsForced);
        Gen.Select(Gen.Int[1, 64].Array[1, 10], Gen.Int[1, 2].Select(halfTurns => (halfTurns * (1L << 31)) - 1000))
            .Sample((batches, firstIndex) => Assert.Equal(oneByOne, Detections.In(samples, kind, batches, firstIndex)), threads: 1);
    }

    private static List<Detection> Real(int[] samples, PulseSignalKind kind) =>
        Detections.In(samples, kind).FindAll(pulse => !pulse.IsForced);

    private static int[] Pressure(int seconds, Func<double, double> mmHgAt) =>
        [.. Enumerable.Range(0, seconds * 50).Select(i => (int)Math.Round(10 * mmHgAt(i / 50.0)))];

    private static double Hump(double seconds) => Math.Exp(-Math.Pow(seconds / 0.08, 2));
}
