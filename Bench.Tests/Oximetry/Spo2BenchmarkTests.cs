using NanoMonitor.Bench.Oximetry;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Oximetry;

public class Spo2BenchmarkTests
{
    [SkippableTheory]
    [Trait("Category", "Slow")]
    [InlineData("capnobase")]
    [InlineData("bidmc")]
    public void With_the_PID_rule_the_number_is_right_and_seldom_absent(string folder)
    {
        var benchmark = new Spo2Benchmark(seed: 1);
        foreach (string file in RecordFinder.InFolder(Checkout.Recordings(folder)))
        {
            using var recording = Recording.Open(file);
            benchmark.Add(recording, new SignalMap(recording));
        }

        Assert.InRange(benchmark.PidRule.WithinTolerancePercent, 99, 100);
        Assert.InRange(benchmark.PidRule.ShownUndisturbedPercent, 95, 100);
        Assert.InRange(benchmark.NoGate.WithinTolerancePercent, 50, 97);
        Assert.True(benchmark.PidRule.ShownMovingPercent > benchmark.Threshold.ShownMovingPercent);
    }

    [Fact]
    public async Task The_command_scores_each_gate_and_reports_a_missing_file()
    {
        using var folder = new TempFolder();
        string file = WriteWave(folder, "pleth", i => Math.Min(i % 40 / 6.0, (40 - (i % 40)) / 34.0) / 2);

        var run = await ToolRun.Of("spo2-benchmark", file, folder.PathOf("absent"));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("absent: no such file", run.Error);
        Assert.Matches(@"no gate .*\n.*SQ >= 75 .*\nPID rule +(99|100)\.\d\d %", run.Output);
    }

    [Fact]
    public async Task Recordings_without_a_pleth_are_refused_in_one_line()
    {
        using var folder = new TempFolder();

        var run = await ToolRun.Of("spo2-benchmark", WriteWave(folder, "II", i => i % 40 == 0 ? 1 : 0));

        Assert.Equal((1, "", "None of these recordings has a pleth long enough to score."), (run.ExitCode, run.Output, run.Error.Trim()));
    }

    private static string WriteWave(TempFolder folder, string signal, Func<int, double> wave)
    {
        string file = folder.PathOf("wave.csv");
        File.WriteAllLines(file, [$"time_s,{signal}", .. Enumerable.Range(0, 10_000).Select(i => $"{i / 50.0},{wave(i):F4}")]);
        return file;
    }
}
