namespace NanoMonitor.Bench.Faults;

/// <summary>Watches one number from the start of a fault, at which the patient's true value may have changed.</summary>
internal sealed class NumberJudge(Rig rig, Gauge gauge, Fault fault)
{
    // A rate that has lost one of its sources may take this long to turn to another.
    private const int HandOverMs = 5_000;

    private readonly int _oldTruth = gauge.Truth(rig.Patient);
    private readonly long _startMs = rig.NowMs;
    private readonly bool _isCutOff = gauge.IsCutOff(rig.Fitted, fault.Hits);
    private long _shownMs = rig.NowMs;

    /// <summary>The number has been missing for longer than it takes to hand over to another source.</summary>
    public bool WasLost { get; private set; }

    public Breach? Judge(bool faultHolds)
    {
        var shown = gauge.Shown(rig.State.Vitals);
        long elapsedMs = rig.NowMs - _startMs;
        if (!shown.IsValid)
        {
            WasLost |= (gauge.Uses & fault.Hits) == 0 || rig.NowMs - _shownMs > HandOverMs;
            return WasLost && !_isCutOff && rig.Monitor.Restarts == 0 ? new(Rule.OtherNumberLost, $"{gauge.Name} is {shown.Status}") : null;
        }

        _shownMs = rig.NowMs;
        int truth = gauge.Truth(rig.Patient);
        bool isBlind = _isCutOff && fault.Blinds && faultHolds && elapsedMs > AlarmJudge.ReportWithinMs && rig.Monitor.Restarts == 0;
        bool isBetween = shown.Value >= Math.Min(truth, _oldTruth) - gauge.Tolerance
            && shown.Value <= Math.Max(truth, _oldTruth) + gauge.Tolerance;
        bool isBehind = !faultHolds && elapsedMs > gauge.SettleMs + fault.LongestMs && !gauge.IsRight(rig);
        return isBlind || !isBetween || isBehind
            ? new(isBetween ? Rule.FrozenNumber : Rule.WrongNumber, $"{gauge.Name} shows {shown.Value}; it was {_oldTruth} and is {truth}")
            : null;
    }
}
