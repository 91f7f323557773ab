using CsCheck;
using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Bench.Tests.Ecg;

/// <summary>The integer filters against the same sums in floating point, up to full scale, where an overflow would part them.</summary>
public class FilterTests
{
    private const int Slots = 120;
    private const int StartSample = 4;
    private const int FullScaleUv = 32_767;

    // Runs of one to twelve samples at a level, half of them on a rail; at full size, an eighth or a sixty-fourth.
    private static readonly Gen<int[]> Inputs =
        Gen.Select(Gen.Int[-2 * FullScaleUv, 2 * FullScaleUv], Gen.Int[1, 12]).Array[500]
            .Select(Gen.Int[0, 2], (runs, eighths) =>
                runs.SelectMany(run => Enumerable.Repeat(Math.Clamp(run.Item1, -FullScaleUv, FullScaleUv) >> (3 * eighths), run.Item2))
                    .Take(500).ToArray());

    // The wave with the greatest slopes that the filter can give, and any other.
    private static readonly Gen<short[]> Waves = Gen.OneOf(
        Gen.Int[0, 3].Select(phase => Enumerable.Range(phase, Grid.RingSlots).Select(i => (short)((i & 2) == 0 ? 4095 : -4095)).ToArray()),
        Gen.Short[-LeadFilter.WaveLimit, LeadFilter.WaveLimit].Array[Grid.RingSlots]);

    [Fact]
    public void The_lead_filter_agrees_with_floating_point() =>
        Inputs.Sample(samples =>
        {
            LeadFilter filter = Filtered(samples);
            double[] wave = ReferenceWave(samples);

            Assert.All(Enumerable.Range(0, Slots), slot => Assert.Equal(wave[slot], filter.Wave[slot], 1.5));
            Assert.All(Enumerable.Range(3, Slots - 6), slot =>
                Assert.Equal(Math.Abs((2 * wave[slot]) - wave[slot - 3] - wave[slot + 3]),
                    filter.Bends[slot] - filter.Bends[slot - 1], 6.0));
        }, threads: 1);

    [Theory]
    [InlineData(0.2, 0.15, 0.25)]
    [InlineData(1, 0.67, 0.75)]
    [InlineData(5, 0.95, 1.02)]
    [InlineData(18, 0.67, 0.75)]
    [InlineData(50, 0, 0.005)]
    [InlineData(60, 0, 0.015)]
    public void The_lead_filter_passes_1_to_18_Hz_and_stops_the_mains(double hz, double leastGain, double mostGain)
    {
        int[] samples = [.. Enumerable.Range(0, 500).Select(i => (int)(4000 * Math.Cos(2 * Math.PI * hz * (i - 400) / 200)))];

        double gain = Filtered(samples).Wave[(Slots / 2)..Slots].Max(value => Math.Abs(value)) * LeadFilter.MicrovoltsPerCount / 4000.0;

        Assert.InRange(gain, leastGain, mostGain);
    }

    [Fact]
    public void Outlines_and_their_products_agree_with_floating_point() =>
        Gen.Select(Waves, Waves, Gen.Int[-Outline.Margin, Outline.Margin], Gen.Int).Sample((first, second, shift, centre) =>
        {
            double[] Slopes(short[] wave, int later) => [.. Enumerable.Range(-8 + later, Outline.Length)
                .Select(i => (double)wave[(centre + i) & Grid.RingMask] - wave[(centre + i - 2) & Grid.RingMask])];
            var (one, other) = (new Outline(), new Outline());

            one.Measure(first, centre);
            other.Measure(second, centre);

            double[] slopes = Slopes(first, 0);
            double power = slopes.Sum(slope => slope * slope);
            Assert.Equal(power, one.Power);
            Assert.Equal(Math.Pow(slopes.Sum(Math.Abs), 2) * Grid.SlotMs / (power + 1), one.WidthMs, 1.0);
            Assert.Equal(Slopes(first, shift).Zip(Slopes(second, 0), (a, b) => a * b).Sum(), one.Dot(other, shift));
        }, threads: 1);

    [Fact]
    public void The_wave_meter_agrees_with_floating_point() =>
        Waves.Sample(wave =>
        {
            var filter = new LeadFilter(new Signal(512, 5000)) { IsLive = true };
            wave.CopyTo(filter.Wave, 0);
            var meter = new WaveMeter(filter);
            int[] slots = [.. Enumerable.Range(0, WaveMeter.BlockSlots / 2).Select(i => 60 + (2 * i))];
            double[] slopes = [.. slots.Select(slot => (double)wave[slot] - wave[slot - 2])];
            double swing = slots.Average(slot => Math.Abs((double)wave[slot]));
            int halfPeriodSlots = meter.PeriodMs / 2 / Grid.SlotMs;

            meter.Measure(60 + WaveMeter.BlockSlots);

            Assert.Equal(swing * LeadFilter.MicrovoltsPerCount, meter.SwingUv, 1.1);
            Assert.Equal(100 * Math.Pow(slopes.Average(Math.Abs), 2) / slopes.Average(slope => slope * slope), meter.Duty, 1.1);
            Assert.Equal(50 * slots.Average(slot => Math.Abs(wave[slot] + wave[slot - halfPeriodSlots])) / swing, meter.Leak, 1.1);
        }, threads: 1);

    [Fact]
    public void A_full_scale_burst_after_silence_is_found_at_the_greatest_gain() =>
        Gen.Select(Gen.Int[4, 8], Gen.Double[10, 11]).Sample((halfPeriodSamples, atSeconds) =>
        {
            double Burst(double seconds) => Math.Abs(seconds - atSeconds) > 0.08
                ? 0
                : ((int)(seconds * 200) / halfPeriodSamples % 2 == 0 ? FullScaleUv : -FullScaleUv) / 1000.0;

            var beats = new EcgRig(Burst, Burst).RunTo(12).Beats;

            Assert.Equal(atSeconds * 1000, beats[0].TimeMs, 60.0);
        }, iter: 30, threads: 1);

    [Fact]
    public void No_input_puts_a_finding_out_of_range() =>
        Gen.Select(Inputs.Array[4], Inputs.Array[4]).Sample((first, second) =>
        {
            static Func<double, double> Lead(int[][] parts) => seconds =>
                (int)(seconds * 200) is var i ? parts[i / 500][i % 500] / 1000.0 : 0;
            var rig = new EcgRig(Lead(first), Lead(second));

            Assert.Equal(double.PositiveInfinity,
                rig.When(ecg => ecg.Quality is < 0 or > 100 || ecg.VentricularConfidence is < 0 or > 100, 10));
            Assert.All(rig.Beats, beat => Assert.InRange(beat.Quality, 0, 100));
            Assert.All(rig.Beats.Zip(rig.Beats.Skip(1)), pair => Assert.InRange(pair.Second.TimeMs - pair.First.TimeMs, 50, 10_000));
        }, threads: 1);

    private static LeadFilter Filtered(int[] samples)
    {
        var signal = new Signal(512, 5000);
        Array.ForEach(samples, signal.Append);
        var filter = new LeadFilter(signal);
        for (int slot = 0; slot < Slots; slot += Grid.FrameSlots)
        {
            Assert.Equal(FrameSupply.Ready, filter.Locate((StartSample * 5) + (slot * Grid.SlotMs)));
            filter.Filter(slot, 0);
        }

        return filter;
    }

    private static double[] ReferenceWave(int[] samples)
    {
        double[] taps = [3, 5, 8, 8, 5, 3];
        double[] wave = new double[Slots];
        double last = 0;
        for (int slot = 0; slot < Slots; slot++)
        {
            double smooth =
                taps.Select((tap, i) => tap * samples[StartSample + (2 * slot) + i - 2]).Sum() / 32 / LeadFilter.MicrovoltsPerCount;
            wave[slot] =
                slot == 0 ? 0 : Math.Clamp((wave[slot - 1] * 15 / 16) + smooth - last, -LeadFilter.WaveLimit, LeadFilter.WaveLimit);
            last = smooth;
        }

        return wave;
    }
}
