using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Budget;

/// <summary>
/// Which lumps of work meet in one second hangs on their timing, so one run can pass by luck. These runs each have another patient,
/// and processors from 1 % faster to 1 % slower than the cost model's.
/// </summary>
internal static class BudgetSpread
{
    public const int FewestRuns = 2;

    private const double SpeedError = 0.01;

    /// <summary>The loads of each run are shares of its own processor.</summary>
    public static IEnumerable<BudgetReport> Measure(BoardKind board, int runs) => Enumerable.Range(0, runs).Select(run =>
    {
        double speed = 1 + (SpeedError * ((2.0 * run / (runs - 1)) - 1));
        var report = BudgetReport.Measure(board, slowdown: 1 / speed, seed: run + 1);
        return report with
        {
            Stages = [.. report.Stages.Select(stage =>
                stage with { Steady = stage.Steady / speed, WorstSecond = stage.WorstSecond / speed })],
        };
    });

    /// <summary>Each figure's lowest and highest.</summary>
    public static IEnumerable<(Limit Best, Limit Worst)> Ranges(IEnumerable<BudgetReport> reports) => reports
        .SelectMany(report => report.Limits).GroupBy(limit => limit.Name)
        .Select(figure => (figure.MinBy(limit => limit.Value)!, figure.MaxBy(limit => limit.Value)!));
}
