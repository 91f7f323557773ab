using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Timing;

/// <summary>
/// Puts the samples of a front-end that has its own oscillator on the master clock. Each sample follows the last by the
/// expected interval. When the master clock shows that to be wrong, the error is spread over about a second of samples,
/// and a scalar Kalman step corrects the interval. Intervals are in µs × 4096 and stay within 4 % of the data sheet's.
/// </summary>
public sealed class SampleClock
{
    /// <summary>The expected interval.</summary>
    public int IntervalQ12Us;

    /// <summary>Set this when samples have been lost or withheld, and the next batch follows a gap.</summary>
    public bool IsBroken = true;

    private const int CompareEveryUs = 300_000;
    private const int SpreadUs = 1_000_000;
    private const int MaxErrorPpm = 40_000;

    // The master clock is read a little after the chip, never at the same instant.
    private const int JitterUs = 700;
    private const int CentringDivisor = 16;

    // An error beyond this is no drift: samples have gone missing unannounced.
    private const int LostTrackUs = 150_000;

    // Variances of the interval in ppm²: at first, and what each step allows for the oscillator's wander.
    private const long FirstVariance = 20_000L * 20_000;
    private const long WanderVariance = 2_500L * 2_500;

    private readonly Signal _signal;
    private readonly Signal? _twin;
    private readonly int _nominalUs;
    private readonly int _delayUs;
    private long _variance = FirstVariance;
    private long _compareUs;

    // The correction still to be spread, the part of it that each sample takes, and the sample from which they take it.
    private int _owedUs;
    private int _slewQ12Us;
    private long _slewStart;

    // The error that has built up since the interval was last corrected, and the sample at which that was.
    private int _builtUpUs;
    private long _buildStart;

    /// <param name="intervalUs">The data sheet's, from 1 to 100 ms.</param>
    /// <param name="delayUs">From the patient to the FIFO.</param>
    /// <param name="twin">A signal sampled at the same instants, which shares gaps and times.</param>
    public SampleClock(Signal signal, int intervalUs, int delayUs, Signal? twin = null)
    {
        _signal = signal;
        _twin = twin;
        _nominalUs = intervalUs;
        _delayUs = delayUs;
        IntervalQ12Us = intervalUs << 12;
    }

    /// <summary>
    /// Dates a batch. Call it just before appending the batch: always after a break, and otherwise at least once a second.
    /// </summary>
    /// <param name="waiting">The samples that the FIFO held at <paramref name="readUs"/>: the batch and any backlog behind it.</param>
    /// <returns>False if earlier samples were dated too late, and have taken this batch's time. It must then be dropped.</returns>
    public bool OnBatch(int waiting, long readUs)
    {
        if (readUs < _compareUs && !IsBroken)
        {
            return true;
        }

        // The newest sample arrived at some time in the last interval.
        _compareUs = readUs + CompareEveryUs;
        long newestUs = readUs - _delayUs - (_nominalUs >> 1);
        return (!IsBroken && Compare(_signal.Count + waiting - 1, newestUs))
            || Resume(newestUs - (((long)(waiting - 1) * IntervalQ12Us) >> 12));
    }

    private bool Compare(long newest, long newestUs)
    {
        long next = _signal.Count;
        long nextUs = _signal.TimeUsAt(next);
        int owedUs = _owedUs - (int)(((next - _slewStart) * _slewQ12Us) >> 12);
        long errorUs = newestUs - nextUs - owedUs - (((newest - next) * IntervalQ12Us) >> 12);
        if (errorUs is > LostTrackUs or < -LostTrackUs)
        {
            return false;
        }

        // Only what lies outside the dead band is certainly error. A little of the rest draws the dates to the middle of their range.
        int bandUs = (_nominalUs >> 1) + JitterUs;
        int excessUs = errorUs > bandUs ? (int)errorUs - bandUs : errorUs < -bandUs ? (int)errorUs + bandUs : 0;
        excessUs += ((int)errorUs - excessUs) / CentringDivisor;

        // A pause between reading the chip and the clock looks like a large error, once. Drift shows every time.
        int limitUs = (int)(newest - _slewStart) * _nominalUs / (1_000_000 / MaxErrorPpm);
        excessUs = excessUs > limitUs ? limitUs : excessUs < -limitUs ? -limitUs : excessUs;
        owedUs += excessUs;
        _builtUpUs += excessUs;
        if (_builtUpUs > bandUs || _builtUpUs < -bandUs)
        {
            LearnInterval(newest);
        }

        _owedUs = owedUs;
        _slewQ12Us = (int)(((long)owedUs * IntervalQ12Us) / SpreadUs);
        SetTimeline(next, nextUs);
        return true;
    }

    private void LearnInterval(long newest)
    {
        // The longer the error took to build up, the less it says is wrong with the old interval.
        long spanUs = (newest - _buildStart + 1) * _nominalUs;
        long driftPpm = _builtUpUs * 1_000_000L / spanUs;
        long doubtPpm = (_nominalUs >> 1) * 1_000_000L / spanUs;
        long variance = _variance + WanderVariance;
        long gainQ12 = (variance << 12) / (variance + (doubtPpm * doubtPpm));
        _variance = (variance * (4096 - gainQ12)) >> 12;

        int limitQ12Us = (_nominalUs << 12) / (1_000_000 / MaxErrorPpm);
        int errorQ12Us = IntervalQ12Us - (_nominalUs << 12) + (int)(driftPpm * gainQ12 * _nominalUs / 1_000_000);
        IntervalQ12Us = (_nominalUs << 12) + IntMath.Clamp(errorQ12Us, -limitQ12Us, limitQ12Us);
        _builtUpUs = 0;
        _buildStart = newest;
    }

    private bool Resume(long firstUs)
    {
        // A gap is at least one sample long, so that time never runs backwards across it.
        long earliestUs = _signal.TimeUsAt(_signal.Count + 1);
        IsBroken = _signal.Count > 0 && earliestUs - firstUs > LostTrackUs / 2;
        if (IsBroken)
        {
            return false;
        }

        firstUs = firstUs < earliestUs ? earliestUs : firstUs;
        long lost = 1 + ((((firstUs - earliestUs) << 12) + (IntervalQ12Us >> 1)) / IntervalQ12Us);
        _signal.Skip(lost);
        _twin?.Skip(lost);
        _owedUs = 0;
        _slewQ12Us = 0;
        _builtUpUs = 0;
        _buildStart = _signal.Count;
        SetTimeline(_signal.Count, firstUs);
        return true;
    }

    private void SetTimeline(long index, long timeUs)
    {
        _slewStart = index;
        _signal.SetTimeline(index, timeUs, IntervalQ12Us + _slewQ12Us);
        _twin?.SetTimeline(index, timeUs, IntervalQ12Us + _slewQ12Us);
    }
}
