using CsCheck;
using NanoMonitor.Dsp.Oximetry;
using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Bench.Tests.Oximetry;

/// <summary>The integer formulas against the published ones in floating point.</summary>
public class SignalQualityTests
{
    [Fact]
    public void SQ_agrees_with_floating_point() =>
        Gen.Select(Gen.Int[70, 100], Gen.Int[2000, 26_000], Gen.Int[0, 40]).Sample((overlap, minMaxMin, light) =>
        {
            double expected = Math.Clamp(100 - (5 * (96.0 - overlap)), 0, 100)
                * Math.Clamp(100 - ((minMaxMin - 16000) / 70.0), 0, 100) / 100
                * Math.Clamp(100 - (5 * (25.0 - light)), 50, 100) / 100;

            Assert.Equal(expected, SignalQuality.Published(overlap, minMaxMin, light), 1.0);
        }, iter: 5000, threads: 1);

    [Fact]
    public void The_PID_sum_agrees_with_floating_point() =>
        Gen.Int[0, 100].Array[1, 60].Sample(qualities =>
        {
            var gate = new QualityGate();
            double integral = 0;
            double before = 0;
            foreach (int quality in qualities)
            {
                gate.Step(quality);
                integral = Math.Clamp(integral + quality - 50, QualityGate.LowestIntegral, QualityGate.HighestIntegral);
                double sum = (QualityGate.ProportionalGain * (quality - 75.0) / 25) + integral
                    + (QualityGate.DerivativeGain * (quality - before) / 14);
                before = quality;

                Assert.Equal(sum, gate.Sum, 2.0);
            }
        }, threads: 1);

    [Fact]
    public void Adjust_sensor_starts_below_the_second_threshold_and_lasts_until_the_number_returns()
    {
        var gate = new QualityGate();
        (bool, bool) After(params int[] qualities)
        {
            Array.ForEach(qualities, gate.Step);
            return (gate.Shows, gate.AsksForAdjustment);
        }

        Assert.Equal((true, false), After([.. Enumerable.Repeat(100, 3600), 0, 0, 0]));
        Assert.Equal((false, false), After(0));
        Assert.Equal((false, true), After(0, 0, 0));
        Assert.Equal((false, true), After(100));
        Assert.Equal((true, false), After(100));
    }

    [Fact]
    public void The_indicators_agree_with_floating_point() =>
        Gen.Select(Gen.Double[0.4, 2], Gen.Double[0.003, 0.1], Gen.Double[0, 0.4]).Sample((ratio, depth, notch) =>
        {
            // The fall of one pulse, then the rise of the next from sample 15 to 21. Only the infrared has a dicrotic wave.
            double[] wave =
                [.. Enumerable.Range(0, 24).Select(i => i <= 15 ? 0.85 * (15 - i) / 15 : i <= 21 ? (i - 15) / 6.0 : 1 - ((i - 21) * 0.05))];
            double[] red = [.. wave.Select(w => Math.Round(350_000 * Math.Exp(-w * depth * ratio)))];
            double[] infrared = [.. wave.Select((w, i) => Math.Round(500_000 * Math.Exp(-(w + (i is >= 6 and <= 9 ? notch : 0)) * depth)))];
            var optics = new PulseOptics(SignalOf(red), SignalOf(infrared));

            Assert.True(optics.Measure(0, 15, 23, 24));

            double r = Math.Log(red.Max() / red.Min()) / Math.Log(infrared.Max() / infrared.Min());
            double[] redPulse = [.. red.Select(light => Math.Log(red.Max() / light))];
            double[] pulse = [.. infrared.Select(light => Math.Log(infrared.Max() / light))];
            Assert.Equal(r, optics.RatioPermille / 1000.0, 0.01);
            Assert.Equal(100 * pulse.Zip(redPulse, (ir, rd) => Math.Min(ir, rd / r)).Sum() / pulse.Sum(), optics.OverlapPercent, 3.0);
            Assert.Equal(100 * pulse.Zip(pulse[1..], (a, b) => Math.Abs(b - a)).Sum() / pulse.Max(), optics.PathLengthPercent, 3.0);
            Assert.Equal(16384 * 6 / 18, optics.MinMaxMin);
        }, threads: 1);

    [Fact]
    public void The_curve_agrees_with_floating_point_over_all_that_may_be_stored() =>
        Gen.Select(Gen.Int[0, 10_000], Gen.Int[8000, 14_000], Gen.Int[-8000, 8000], Gen.Int[-8000, 8000]).Sample((permille, a, b, c) =>
        {
            double r = permille / 1000.0;

            Assert.Equal(Math.Clamp((a + (b * r) + (c * r * r)) / 100, 0, 100), Spo2Curve.Percent(permille, a, b, c), 0.62);
        }, iter: 5000, threads: 1);

    private static Signal SignalOf(double[] light)
    {
        var signal = new Signal(128, 20_000);
        Array.ForEach(light, sample => signal.Append((int)sample));
        return signal;
    }
}
