using NanoMonitor.Dsp.Pulses;

namespace NanoMonitor.Dsp.Oximetry;

/// <summary>Gives each pulse its SQ, from its own indicators and from how it agrees with the pulses before it.</summary>
internal sealed class PulseGrader
{
    private const int Full = Membership.Full;

    // The pulse's own quality, which holds the consistency of shape, height and period.
    private const int ShapelessQuality = 30;
    private const int ShapelyQuality = 70;

    // An odd pulse that bears out the number on the screen keeps this much, for so long after a shapely one.
    private const int ExcusedFactor = 800;
    private const int ExcuseMs = 10_000;

    // A lamp's flicker rises and falls alike, pulse after pulse.
    private const int SteepSidedPermille = 650;
    private const int QuickIntervalMs = 400;
    private const int OnTimePercent = 8;
    private const int LopsidedPermille = 820;
    private const int SymmetricalPermille = 940;

    private int _lastRatioPermille;
    private int _lastIntervalMs;
    private int _symmetryPermille;
    private long _shapelyMs;

    /// <summary>False until there is a pulse to compare the next one with.</summary>
    public bool IsPrimed => _symmetryPermille != 0;

    public void Restart() => _symmetryPermille = _lastRatioPermille = 0;

    /// <summary>0 to 100.</summary>
    /// <param name="pulse">The detection.</param>
    /// <param name="optics">Its measurements.</param>
    /// <param name="shownPermille">The ratio behind the number on the screen, or 0 if there is none.</param>
    public int Grade(Pulse pulse, PulseOptics optics, int shownPermille)
    {
        int ratio = optics.RatioPermille;
        int steadiness = SignalQuality.RatioFactor(ratio, _lastRatioPermille);
        int symmetry = Symmetry(pulse, optics);

        // The first pulse only half lifts the suspicion of a lamp. A quick pulse has few samples, so more of them are averaged.
        int weight = pulse.IntervalMs < QuickIntervalMs ? 8 : 4;
        _symmetryPermille = IsPrimed ? _symmetryPermille + ((symmetry - _symmetryPermille) / weight) : (Full + symmetry) >> 1;
        _lastRatioPermille = ratio;
        _lastIntervalMs = pulse.IntervalMs;
        if (!SignalQuality.IsPlausible(optics.ModulationPpm, ratio, pulse.IntervalMs))
        {
            return 0;
        }

        int shape = IntMath.Min(
            Membership.Rising(pulse.LenientQuality, ShapelessQuality, ShapelyQuality),
            Membership.Falling(_symmetryPermille, LopsidedPermille, SymmetricalPermille));
        if (shape > Full / 2)
        {
            _shapelyMs = pulse.OnsetMs;
        }

        int consistency = shape * steadiness / Full;
        if (consistency < ExcusedFactor && shownPermille != 0 && pulse.OnsetMs - _shapelyMs < ExcuseMs)
        {
            consistency = IntMath.Max(consistency, SignalQuality.RatioFactor(ratio, shownPermille) * ExcusedFactor / Full);
        }

        int published = SignalQuality.Published(optics.OverlapPercent, optics.MinMaxMin, optics.Light / SignalQuality.LightUnit);
        return published * SignalQuality.PathFactor(optics.PathLengthPercent) * consistency / (Full * Full);
    }

    // Where the peak is as steep on both sides, the tail after it still tells a pulse from a lamp. Noise has tails too, but keeps no time.
    private int Symmetry(Pulse pulse, PulseOptics optics)
    {
        int bySlopes = pulse.SymmetryPermille;
        if (bySlopes <= SteepSidedPermille || pulse.LenientQuality <= ShapelessQuality)
        {
            return bySlopes;
        }

        // Counted in whole samples, a lamp's crossings may differ by a quarter.
        int byCrossings = IntMath.Min(optics.CrossingPermille() * 4 / 3, Full);
        bool isOnTime = IntMath.Abs(pulse.IntervalMs - _lastIntervalMs) * 100 < pulse.IntervalMs * OnTimePercent;
        return isOnTime ? byCrossings : IntMath.Max(bySlopes, byCrossings);
    }
}
