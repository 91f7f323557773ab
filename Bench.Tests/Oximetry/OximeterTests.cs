using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Oximetry;

public class OximeterTests
{
    private const double Red = 350_000;
    private const double Infrared = 500_000;

    [Theory]
    [InlineData(1.0, false)]
    [InlineData(0.3, false)]
    [InlineData(0.5, true)]
    [InlineData(0.3, true)]
    [InlineData(0.15, true)]
    [InlineData(0.07, true)]
    public void Half_an_hour_of_noise_never_shows_a_number(double smoothing, bool sameInBothColours)
    {
        var (one, other) = (Noise(1, smoothing), Noise(2, smoothing));

        var shown = new OximeterRig().Run(1800, _ => one() is var n && sameInBothColours
            ? (Red * (1 + n), Infrared * (1 + n))
            : (Red * (1 + other()), Infrared * (1 + n)));

        Assert.Equal(0, shown.Count(value => value != null));
    }

    [Fact]
    public void Noise_from_the_moment_that_the_probe_goes_on_shows_no_number()
    {
        int shown = Enumerable.Range(0, 300).Select(seed => Noise(seed, 0.1 + (0.1 * (seed % 3))))
            .Count(noise => new OximeterRig().Run(10, _ => noise() is var n ? (Red * (1 + n), Infrared * (1 + n)) : default)
                .Any(value => value != null));

        Assert.Equal(0, shown);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1.0)]
    [InlineData(1.37)]
    [InlineData(2.0)]
    [InlineData(3.1)]
    [InlineData(4.0)]
    public void Flicker_that_reaches_the_signal_at_a_pulse_like_rate_shows_no_number(double hertz)
    {
        Func<double, double>[] lamps = [Math.Sin, phase => Math.Tanh(3 * Math.Sin(phase)), phase => Math.Abs(Math.Sin(phase / 2))];
        foreach (var lamp in lamps)
        {
            foreach (double noiseShare in new[] { 0, 0.02, 0.1 })
            {
                var noise = Noise(1, 1);
                var shown = new OximeterRig().Run(60, t =>
                {
                    double leak = (4000 * lamp(2 * Math.PI * hertz * t)) + (Infrared * noiseShare * noise());
                    return (Red + leak, Infrared + leak);
                });

                Assert.Equal(0, shown.Count(value => value != null));
            }
        }
    }

    [Theory]
    [InlineData(0.751)]
    [InlineData(1.35)]
    [InlineData(1.802)]
    [InlineData(2.002)]
    [InlineData(2.503)]
    public void A_lamp_that_switches_on_and_off_shows_no_number_wherever_its_edges_fall(double hertz)
    {
        var shown = new OximeterRig().Run(60, t =>
        {
            // Each edge takes one sample.
            double leak = 4000 * Math.Clamp(Math.Sin(2 * Math.PI * hertz * t) / (Math.PI * hertz * 0.02), -1, 1);
            return (Red + leak, Infrared + leak);
        });

        Assert.Equal(0, shown.Count(value => value != null));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(45)]
    [InlineData(75)]
    [InlineData(140)]
    public void A_simulators_pulse_is_read_though_its_peak_is_symmetrical_and_stretches_with_the_rate(int bpm)
    {
        static double Hump(double phase, double centre, double width) => Math.Exp(-Math.Pow((phase - centre) / width, 2) / 2);

        var shown = new OximeterRig().Run(40, t =>
        {
            double phase = t * bpm / 60 % 1;
            double absorbed = 0.02 * (Hump(phase, 0.25, 0.08) + (0.4 * Hump(phase, 0.55, 0.1)));
            return (Red * Math.Exp(-0.8 * absorbed), Infrared * Math.Exp(-absorbed));
        });

        Assert.All(shown[15..], value => Assert.Equal(90, value));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_signal_that_dies_after_an_hour_loses_its_number_within_5_s(double noiseLeft)
    {
        var rig = new OximeterRig();
        Assert.Equal(97, rig.Run(3600, OximeterRig.LightOf(new SyntheticPatient()))[^1]);
        var (one, other) = (Noise(1, 0.3), Noise(2, 0.3));

        var shown = rig.Run(20, _ => (Red * (1 + (noiseLeft * one())), Infrared * (1 + (noiseLeft * other()))));

        Assert.All(shown[4..], value => Assert.Null(value));
        Assert.True(rig.Oximeter.NeedsAdjusting);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(60)]
    [InlineData(80)]
    [InlineData(160)]
    public void Two_spoilt_or_missing_pulses_neither_blank_the_number_nor_move_it(int bpm)
    {
        foreach (bool missing in new[] { false, true })
        {
            for (double startSeconds = 20; startSeconds < 21.5; startSeconds += 0.25)
            {
                var patient = new SyntheticPatient { RateBpm = bpm };
                var light = OximeterRig.LightOf(patient);
                var shown = new OximeterRig().Run(40, t =>
                {
                    bool dip = t >= startSeconds && t < startSeconds + (120.0 / bpm);
                    (patient.PulsePercent, patient.ProbeMovementPercent) = (dip && missing ? 0 : 100, dip && !missing ? 150 : 0);
                    return light(t);
                });

                Assert.All(shown[10..], value => Assert.InRange(value ?? 0, 96, 98));
            }
        }
    }

    [Theory]
    [InlineData(50)]
    [InlineData(80)]
    [InlineData(140)]
    public void A_swing_with_breathing_as_large_as_the_pulse_neither_blanks_the_number_nor_moves_it(int bpm)
    {
        var light = OximeterRig.LightOf(new SyntheticPatient { RateBpm = bpm, PerfusionCentiPercent = 200 });

        var shown = new OximeterRig().Run(60, t =>
        {
            var (red, infrared) = light(t);
            double swing = 1 + (0.01 * Math.Sin(2 * Math.PI * t / 4.5));
            return (red * swing, infrared * swing);
        });

        Assert.All(shown[10..], value => Assert.InRange(value ?? 0, 96, 98));
    }

    [Fact]
    public void Light_with_no_pulse_in_the_red_shows_no_number()
    {
        var rig = new OximeterRig();
        var light = OximeterRig.LightOf(new SyntheticPatient());

        Assert.All(rig.Run(30, t => (Red, light(t).Item2)), value => Assert.Null(value));
        Assert.True(rig.Oximeter.IsRedStill);
    }

    // Twice low-passed and of about a pulse's size.
    private static Func<double> Noise(int seed, double smoothing)
    {
        var random = new Random(seed);
        double first = 0;
        double second = 0;
        return () =>
            second += ((first += (((random.NextDouble() - 0.5) * 0.03 / Math.Sqrt(smoothing)) - first) * smoothing) - second) * smoothing;
    }
}
