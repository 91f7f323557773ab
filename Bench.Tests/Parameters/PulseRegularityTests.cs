using CsCheck;
using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Pulses;

namespace NanoMonitor.Bench.Tests.Parameters;

public class PulseRegularityTests
{
    [Fact]
    public void The_index_agrees_with_the_published_formula_in_floating_point() =>
        Gen.Select(Gen.Int[150, 2200], Gen.Int[500, 700_000], Gen.Double[0.7, 1.3].Array[10]).Sample((intervalMs, height, scatter) =>
        {
            int[] intervals = [.. scatter[..5].Select(factor => (int)(intervalMs * factor))];
            int[] heights = [.. scatter[5..].Select(factor => (int)(height * factor))];
            double mean = intervals[1..].Average();
            double reasonable = Math.Min(S(mean, 200, 400), 1 - S(mean, 1500, 2000));
            double even = Math.Max(1 - S(Spread(intervals[1..]), 0.1, 0.2), 1 - S(Spread(heights), 0.1, 0.2));

            Assert.Equal(Math.Min(reasonable, even),
                PulseRegularity.IndexPermille(LogOf(intervals, heights), PatientCategory.Adult) / 1000.0, 0.012);
        }, iter: 5000, threads: 1);

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_forced_detection_among_the_five_makes_it_zero(int place)
    {
        var log = Steady(800);
        Assert.Equal(1000, PulseRegularity.IndexPermille(log, PatientCategory.Adult));

        log.At(place).IsForced = true;

        Assert.Equal(0, PulseRegularity.IndexPermille(log, PatientCategory.Adult));
    }

    [Theory]
    [InlineData(PatientCategory.Adult, 40, true)]
    [InlineData(PatientCategory.Child, 40, false)]
    [InlineData(PatientCategory.Child, 55, true)]
    [InlineData(PatientCategory.Neonate, 55, false)]
    [InlineData(PatientCategory.Adult, 220, false)]
    [InlineData(PatientCategory.Child, 220, true)]
    [InlineData(PatientCategory.Neonate, 240, true)]
    public void What_rate_is_reasonable_depends_on_the_patient(PatientCategory category, int bpm, bool reassuring) =>
        Assert.Equal(
            reassuring, PulseRegularity.IndexPermille(Steady(60_000 / bpm), category) > PulseRegularity.ThresholdPermille(category));

    private static double S(double x, double a, double b) =>
        x <= a ? 0 : x >= b ? 1 : x <= (a + b) / 2 ? 2 * Math.Pow((x - a) / (b - a), 2) : 1 - (2 * Math.Pow((x - b) / (b - a), 2));

    private static double Spread(int[] values) =>
        Math.Sqrt(values.Average(value => Math.Pow(value - values.Average(), 2))) / values.Average();

    private static PulseLog Steady(int intervalMs) => LogOf([.. Enumerable.Repeat(intervalMs, 5)], [.. Enumerable.Repeat(10_000, 5)]);

    private static PulseLog LogOf(int[] intervalsMs, int[] heights)
    {
        var log = new PulseLog();
        foreach (var (intervalMs, height) in intervalsMs.Zip(heights))
        {
            var pulse = log.Add();
            (pulse.IntervalMs, pulse.Amplitude) = (intervalMs, height);
        }

        return log;
    }
}
