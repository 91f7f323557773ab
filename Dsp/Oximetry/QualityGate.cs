namespace NanoMonitor.Dsp.Oximetry;

/// <summary>
/// The PID rule that decides whether SpO2 is shown. The integral is clamped, so that however long the signal was good, three steps at an
/// SQ of 0 leave the number up and the fourth withdraws it; and however long it was bad, two steps at 100 bring it back.
/// </summary>
public sealed class QualityGate
{
    public const int ProportionalGain = 10;
    public const int DerivativeGain = 3;
    public const int LowestIntegral = -55;
    public const int HighestIntegral = 250;
    public const int ShowAbove = 30;
    public const int AdjustBelow = -60;

    /// <summary>The SQ at which the proportional term is zero.</summary>
    public const int ProportionalZeroQuality = 75;

    /// <summary>P + I + D at the latest step.</summary>
    public int Sum;

    public bool Shows;

    /// <summary>"Adjust sensor": from the sum's falling below the second threshold until the number is shown again.</summary>
    public bool AsksForAdjustment;

    // The integral rises while SQ is above this.
    private const int IntegralZeroQuality = 50;

    // Each term grows by its gain for so many points of SQ.
    private const int ProportionalStep = 25;
    private const int DerivativeStep = 14;

    private int _integral;
    private int _lastQuality;

    public void Restart()
    {
        Sum = _integral = _lastQuality = 0;
        Shows = AsksForAdjustment = false;
    }

    /// <param name="quality">SQ, 0 to 100.</param>
    public void Step(int quality)
    {
        _integral = IntMath.Clamp(_integral + quality - IntegralZeroQuality, LowestIntegral, HighestIntegral);
        Sum = (ProportionalGain * (quality - ProportionalZeroQuality) / ProportionalStep) + _integral
            + (DerivativeGain * (quality - _lastQuality) / DerivativeStep);
        _lastQuality = quality;
        Shows = Sum > ShowAbove;
        AsksForAdjustment = !Shows && (AsksForAdjustment || Sum < AdjustBelow);
    }
}
