using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Oximetry;

/// <summary>
/// Turns the pleth's pulses into a ratio of ratios, and decides whether it may be shown. Each pulse is measured and graded, but only
/// those that qualify move the ratio, so a dip in quality holds the last good value until the gate withdraws it.
/// </summary>
public sealed class Oximeter(Signal red, Signal infrared, PulseLog pulses)
{
    /// <summary>The latest pulse's measurements, whether or not it qualified.</summary>
    public readonly PulseOptics Optics = new(red, infrared);
    public readonly QualityGate Gate = new();

    /// <summary>
    /// The median over the last five steps that had a qualified pulse; 0 if there is none. Show it only if the gate says so.
    /// </summary>
    public int RatioPermille;

    /// <summary>The perfusion index: the infrared's pulse as a share of its level.</summary>
    public int PerfusionPpm;

    /// <summary>SQ at the latest step, 0 to 100.</summary>
    public int Quality;

    /// <summary>No pulse has come for longer than the rhythm explains.</summary>
    public bool IsPulseless;

    /// <summary>The gate asks for the sensor to be adjusted, and the probe has been on for enough steps to have given a number.</summary>
    public bool NeedsAdjusting;

    /// <summary>The infrared pulses and the red does not, as from a simulator with one colour. No finger does that.</summary>
    public bool IsRedStill;

    /// <summary>The least SQ at which a pulse moves the ratio.</summary>
    public const int QualifyingQuality = 50;

    private const int StillRedPermille = 60;
    private const int SearchingSteps = 7;
    private const int SlowIntervalMs = 1200;
    private const int SlowestIntervalMs = 2400;

    // The window ends soon after the peak, and with the wait for it must fit the 2.56 s that the rings hold.
    private const int LongestRiseSamples = 15;
    private const int LongestWindowSamples = 100;

    // From 115 a minute not every pulse is needed, and the processor is needed elsewhere.
    private const int LeastSpacingMs = 520;
    private const int FlawlessQuality = 95;

    // A pulse is known this long after its onset, at the latest.
    private const int LatencyMs = 500;

    private readonly PulseGrader _grader = new();
    private readonly RatioMedian _median = new();
    private long _nextPulse;
    private long _lastPulseMs;
    private long _lastMeasuredMs;
    private int _steps;

    // Of the qualified pulses alone, so that artefacts do not shorten the wait for the next.
    private int _usualIntervalMs = SlowestIntervalMs;

    // Since the last step.
    private int _graded;
    private int _qualitySum;
    private int _weightSum;
    private int _weightedRatioSum;

    /// <summary>Starts afresh, as when the probe goes on.</summary>
    public void Restart(long nowMs)
    {
        _grader.Restart();
        _median.Clear();
        Gate.Restart();
        RatioPermille = PerfusionPpm = Quality = _steps = 0;
        IsPulseless = NeedsAdjusting = IsRedStill = false;
        _nextPulse = pulses.Count;
        _lastPulseMs = nowMs;
        _usualIntervalMs = SlowestIntervalMs;
        _graded = _qualitySum = _weightSum = _weightedRatioSum = 0;
    }

    /// <summary>Measures the next new pulse, once its samples have arrived. Call it at least as often as pulses come.</summary>
    /// <returns>Whether to call <see cref="Step"/> at once: a slow pulse is a step by itself, and no number is up.</returns>
    public bool Process()
    {
        if (_nextPulse == pulses.Count)
        {
            return false;
        }

        if (pulses.Count - _nextPulse > PulseLog.Capacity)
        {
            _nextPulse = pulses.Count - 1;
        }

        Pulse pulse = pulses.At(_nextPulse);
        if (!IsWorthMeasuring(pulse) || TryMeasure(pulse))
        {
            _lastPulseMs = pulse.IsForced ? _lastPulseMs : pulse.OnsetMs;
            _nextPulse++;
        }

        return !Gate.Shows && _graded > 0 && pulse.IntervalMs > SlowIntervalMs;
    }

    /// <summary>Steps the gate. Call it once a second. Below 60 a minute it waits for the next pulse, so that none counts twice.</summary>
    public void Step(long nowMs)
    {
        // With no number to withdraw, it can wait for the slowest pulse.
        int expectedMs = Gate.Shows ? _usualIntervalMs : SlowestIntervalMs;
        IsPulseless = nowMs - _lastPulseMs > expectedMs + (expectedMs >> 2) + LatencyMs && _graded == 0;
        if (_graded == 0 && !IsPulseless)
        {
            return;
        }

        Quality = _graded == 0 ? 0 : _qualitySum / _graded;
        Gate.Step(Quality);
        _steps += _steps < SearchingSteps ? 1 : 0;
        NeedsAdjusting = Gate.AsksForAdjustment && _steps == SearchingSteps && (NeedsAdjusting || Quality < QualifyingQuality);
        if (_weightSum > 0)
        {
            RatioPermille = _median.Add(_weightedRatioSum / _weightSum);
        }
        else if (!Gate.Shows)
        {
            // What was measured before an outage says nothing about the patient after it.
            _median.Clear();
            RatioPermille = PerfusionPpm = 0;
        }

        _graded = _qualitySum = _weightSum = _weightedRatioSum = 0;
    }

    // A second flawless pulse in one step would only repeat the first.
    private bool IsWorthMeasuring(Pulse pulse) => pulse.IntervalMs != 0 && pulse.OnsetMs - _lastMeasuredMs >= LeastSpacingMs
        && !(_weightSum >= FlawlessQuality && pulse.Quality >= FlawlessQuality && Gate.Shows);

    // False if the samples are yet to come.
    private bool TryMeasure(Pulse pulse)
    {
        // After an artefact the interval is too long, and would take the window back into it.
        bool isOdd = Gate.Shows && pulse.LenientQuality < QualifyingQuality;
        int periodMs = isOdd ? IntMath.Min(pulse.IntervalMs, _usualIntervalMs) : pulse.IntervalMs;
        int period = periodMs * 1000 / infrared.NominalIntervalUs;
        int rise = IntMath.Min((period >> 1) + 1, LongestRiseSamples);
        int fall = IntMath.Clamp(period - rise, 1, LongestWindowSamples - rise);
        long onset = infrared.IndexAt(pulse.OnsetMs * 1000);
        long count = infrared.Count;
        if (onset + rise >= count)
        {
            return false;
        }

        // A window that a gap or a stalled loop has spoilt is no evidence either way.
        long first = onset - fall;
        _lastMeasuredMs = pulse.OnsetMs;
        if (first >= infrared.RunStart && first >= red.RunStart && count - first <= infrared.Mask && red.Count > onset + rise)
        {
            int start = (int)first & infrared.Mask;
            if (Optics.Measure(start, start + fall, start + fall + rise, period))
            {
                Grade(pulse);
            }
        }

        return true;
    }

    private void Grade(Pulse pulse)
    {
        bool comparable = _grader.IsPrimed;
        int quality = _grader.Grade(pulse, Optics, Gate.Shows ? RatioPermille : 0);
        if (pulse.LenientQuality >= QualifyingQuality)
        {
            IsRedStill = Optics.RatioPermille < StillRedPermille;
        }

        if (!comparable)
        {
            return;
        }

        _graded++;
        _qualitySum += quality;
        if (quality >= QualifyingQuality)
        {
            _usualIntervalMs += (IntMath.Min(pulse.IntervalMs, SlowestIntervalMs) - _usualIntervalMs) >> 2;
            _weightSum += quality;
            _weightedRatioSum += quality * Optics.RatioPermille;
            PerfusionPpm = PerfusionPpm == 0 ? Optics.ModulationPpm : PerfusionPpm + ((Optics.ModulationPpm - PerfusionPpm) >> 2);
        }
    }
}
