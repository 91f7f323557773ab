using CsCheck;
using NanoMonitor.Bench.Tests.Oximetry;
using NanoMonitor.Dsp.Pressure;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Respiration;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Parameters;

/// <summary>An overflow would make a result depend on the size of the signal, or put it out of range.</summary>
public class FullScaleTests
{
    private const int FullScale = 1 << 24;

    [Fact]
    public void Pulses_are_the_same_in_full_scale_light_as_in_dim_light() =>
        Waves(1, FullScale >> 6).Sample(dim =>
        {
            var expected = Detections.In(dim, PulseSignalKind.Light);
            var bright = Detections.In([.. dim.Select(sample => sample << 6)], PulseSignalKind.Light);

            Assert.All(bright, pulse => Assert.InRange(pulse.Quality, 0, 100));
            Assert.All(bright, pulse => Assert.InRange(pulse.Amplitude, 0, 1_000_000));

            // Rounding may tip a close decision, and those that follow from it.
            Assert.Equal(expected.Count, bright.Count, 2 + (0.1 * expected.Count));
        }, threads: 1);

    [Fact]
    public void The_oximeter_reads_the_same_up_to_full_scale_in_either_colour() =>
        Gen.Select(Gen.Int[60, 100], Gen.Int[100, 1500], Gen.Int[1, 47], Gen.Int[1, 33]).Sample((percent, perfusion, redGain, gain) =>
        {
            var light = OximeterRig.LightOf(new SyntheticPatient { Spo2Percent = percent, PerfusionCentiPercent = perfusion });

            var shown = new OximeterRig().Run(8, t => light(t) is var (red, infrared) ? (red * redGain, infrared * gain) : default);

            Assert.InRange(shown[^1] ?? 0, percent - 1, percent + 1);
        }, threads: 1);

    [Fact]
    public void No_light_puts_the_oximeter_out_of_range() =>
        Gen.Select(Waves(1, FullScale), Waves(1, FullScale)).Sample((red, infrared) =>
        {
            var rig = new OximeterRig();
            var optics = rig.Oximeter.Optics;
            rig.Run(10, t =>
            {
                Assert.True(optics is { OverlapPercent: >= 0 and <= 100, RatioPermille: >= 0 and <= 10_000, PathLengthPercent: >= 0 });
                Assert.InRange(rig.Oximeter.Quality, 0, 100);
                return (red[(int)(t * 50) % red.Length], infrared[(int)(t * 50) % infrared.Length]);
            });
        }, threads: 1);

    [Fact]
    public void Pressures_stay_within_those_of_the_samples() =>
        Waves(short.MinValue, short.MaxValue).Sample(samples =>
        {
            var state = new MonitorState();
            var meter = new ArterialMeter(state.Signals.Arterial, state.Arterial);
            foreach (int[] second in samples.Chunk(50))
            {
                Array.ForEach(second, state.Signals.Arterial.Append);
                state.Arterial.Process();
                meter.OnSecond();
                int mean = meter.MeanDeciMmHg;
                Assert.True(meter.State == LineState.Unknown || (mean >= samples.Min() && mean <= samples.Max()));
            }
        }, threads: 1);

    [Fact]
    public void Breaths_are_the_same_on_any_level_of_impedance_and_in_any_batches() =>
        Gen.Select(Gen.Int[-FullScale + 1000, FullScale - 1000], Gen.Int[1, 60], Gen.Int[200, 2400]).Sample((level, batch, beatMs) =>
        {
            (int, int) Breathe(int atLevel, int perBatch)
            {
                var signal = new MonitorState().Signals.Impedance;
                var breaths = new BreathDetector(signal);
                foreach (int[] block in Enumerable.Range(0, 1500).Select(i => atLevel + (int)(900 * Math.Sin(i * 2 * Math.PI / 100)))
                    .Chunk(perBatch))
                {
                    Array.ForEach(block, signal.Append);
                    breaths.Process(beatMs, 5);
                }

                return (breaths.Rate.DeciPerMinute, breaths.QuietMs);
            }

            Assert.Equal(Breathe(level, 1), Breathe(level, batch));
            Assert.InRange(Breathe(level, batch).Item1, 149, 151);
        }, threads: 1);

    [Fact]
    public void No_swing_of_impedance_beyond_a_chests_is_counted_as_a_breath() =>
        Gen.Select(Gen.Int[FullScale / 100, FullScale], Gen.Int[70, 200], Gen.Int[200, 2400]).Sample((swing, period, beatMs) =>
        {
            var signal = new MonitorState().Signals.Impedance;
            var breaths = new BreathDetector(signal);
            for (int i = 0; i < 1000; i++)
            {
                signal.Append(i / period % 2 == 0 ? -swing : swing);
                breaths.Process(beatMs, 15);
            }

            Assert.Equal((0, 40_000), (breaths.Rate.DeciPerMinute, breaths.QuietMs));
        }, threads: 1);

    // Steps and ramps between levels, half of which are on a rail.
    private static Gen<int[]> Waves(int lowest, int highest)
    {
        var level = Gen.OneOf(Gen.Bool.Select(high => high ? highest : lowest), Gen.Int[lowest, highest]);
        var leg = Gen.Select(level, Gen.Int[1, 25], Gen.Bool, (end, samples, isStep) => (End: end, Samples: samples, IsStep: isStep));
        return leg.Array[40, 80].Select(legs => legs.Zip(legs[1..], (from, to) => Enumerable.Range(1, to.Samples)
                .Select(i => to.IsStep ? to.End : (int)(from.End + ((long)(to.End - from.End) * i / to.Samples))))
            .SelectMany(samples => samples).ToArray());
    }
}
