namespace NanoMonitor.Bench.Oximetry;

/// <summary>How one way of gating SpO2 did, counted second by second.</summary>
internal sealed class GateScore(string name)
{
    public const double TolerancePoints = 4;

    private int _shown;
    private int _withinTolerance;
    private double _squaredError;
    private int _stillSeconds;
    private int _stillShown;
    private int _movingSeconds;

    public string Name => name;

    public int Seconds => _stillSeconds + _movingSeconds;

    public double WithinTolerancePercent => Percent(_withinTolerance, _shown);

    public double RmsErrorPoints => Math.Sqrt(_squaredError / Math.Max(_shown, 1));

    /// <summary>Of all the time outside the bouts of movement, the recovery from each included.</summary>
    public double ShownUndisturbedPercent => Percent(_stillShown, _stillSeconds);

    public double ShownMovingPercent => Percent(_shown - _stillShown, _movingSeconds);

    public void Add(int? shownPercent, double truePercent, bool isMoving)
    {
        _movingSeconds += isMoving ? 1 : 0;
        _stillSeconds += isMoving ? 0 : 1;
        if (shownPercent - truePercent is { } error)
        {
            _shown++;
            _stillShown += isMoving ? 0 : 1;
            _withinTolerance += Math.Abs(error) <= TolerancePoints ? 1 : 0;
            _squaredError += error * error;
        }
    }

    private static double Percent(int part, int whole) => 100.0 * part / Math.Max(whole, 1);
}
