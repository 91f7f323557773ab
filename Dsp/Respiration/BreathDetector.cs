using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Respiration;

/// <summary>
/// Finds breaths in chest impedance: mΩ within ±2^24, 25 samples a second. Each heartbeat ripples the impedance, by enough to pass for
/// breathing during an apnoea. So the signal is averaged over exactly one heartbeat, which cancels the ripple and all its harmonics
/// (gain 1, delay half a beat), and then smoothed (gain 4, delay 120 ms). A breath is a rise and then a fall, each past a threshold.
/// </summary>
public sealed class BreathDetector(Signal impedance)
{
    public readonly BreathRate Rate = new();

    /// <summary>How long the signal has run since the last breath, or since the restart. Gaps do not count. It stops at 1,000 s.</summary>
    public int QuietMs;

    private const int RingMask = 63;
    private const int SampleMs = 40;
    private const int LongestQuietMs = 1_000_000;
    private const int ShortestBeatSamples = 5;
    private const int LongestBeatSamples = 60;
    private const int SettlingSamples = 8;

    // A breath that is held, and seems to end only when the threshold has sunk, is dated this long after it was drawn.
    private const int LongestHoldSamples = 4000 / SampleMs;

    // Swings are at the smoother's gain of 4: the least is 30 mΩ, and one over 20 Ω is movement.
    private const int SmoothingShift = 2;
    private const int LeastSwing = 30 << SmoothingShift;
    private const int GreatestSwing = 20_000 << SmoothingShift;

    // The threshold as a share of the usual depth. It sinks while a breath is overdue.
    private const int UsualPercent = 30;
    private const int OverduePercent = 18;
    private const int LowestPercent = 10;

    // No average cancels the ripple of an irregular heart, so then a breath must be larger than the ripple, whose swing is some four times
    // its mean size. That is followed over 5 s, on every eighth sample. Sharp breaths add to what looks like ripple, and must not hide
    // themselves: no more than 250 mΩ is put down to the heart.
    private const int RegularPercent = 3;
    private const int IrregularPercent = 15;
    private const int LeakInMeanRipples = 4;
    private const int FirstRipple = 40;
    private const int GreatestRipple = 1000;
    private const int GreatestLeak = 250 << SmoothingShift;
    private const int ReviewMask = 7;
    private const int RippleShift = 4;

    private readonly SignalReader _reader = new(impedance);

    // Running totals of the samples, which may wrap. The sum over a beat is the difference of two.
    private readonly int[] _totals = new int[RingMask + 1];
    private int _position;
    private int _beatSamples;
    private int _smoothed;
    private bool _inhaling;
    private int _extreme;
    private int _trough;
    private int _inhaledAt;
    private int _peakAt;
    private int _lastBreathAt;
    private bool _followsBreath;
    private int _rippleSum = FirstRipple << RippleShift;
    private int _leakPermille;
    private int _usualDepth;
    private int _threshold = LeastSwing;

    public void Restart()
    {
        Rate.Clear();
        QuietMs = _usualDepth = 0;
        _threshold = LeastSwing;
        _followsBreath = false;
    }

    /// <summary>Analyses the samples that have arrived.</summary>
    /// <param name="beatMs">The heart's present interval.</param>
    /// <param name="irregularityPercent">How much its interval changes from beat to beat.</param>
    public void Process(int beatMs, int irregularityPercent)
    {
        _leakPermille = LeakInMeanRipples * Membership.Rising(irregularityPercent, RegularPercent, IrregularPercent);
        _beatSamples = IntMath.Clamp((beatMs + (SampleMs / 2)) / SampleMs, ShortestBeatSamples, LongestBeatSamples);
        for (int length = _reader.Next(RingMask); length > 0; length = _reader.Next(RingMask))
        {
            if (_reader.AfterGap)
            {
                Prime(impedance.Samples[_reader.Offset]);
            }

            Scan(_reader.Offset, length);
        }
    }

    private void Prime(int sample)
    {
        for (int i = 0; i <= RingMask; i++)
        {
            _totals[i] = sample * i;
        }

        _position = RingMask;
        _smoothed = _extreme = sample << SmoothingShift;
        _inhaling = _followsBreath = false;
    }

    private void Scan(int offset, int length)
    {
        int[] samples = impedance.Samples;
        int[] totals = _totals;
        int at = _position;
        int beat = _beatSamples;
        int smoothed = _smoothed;
        int extreme = _extreme;
        int total = totals[at & RingMask];
        int direction = _inhaling ? -1 : 1;
        int threshold = _threshold;
        int extremeAt = _peakAt;
        int quietFrom = at - (QuietMs / SampleMs);
        for (int end = offset + length; offset < end; offset++)
        {
            totals[++at & RingMask] = total += samples[offset];
            smoothed += ((total - totals[(at - beat) & RingMask]) / beat) - (smoothed >> SmoothingShift);
            if ((at & ReviewMask) == 0)
            {
                threshold = ReviewThreshold(at, (at - quietFrom) * SampleMs);
            }

            int retreat = (smoothed - extreme) * direction;
            if (retreat < 0)
            {
                extreme = smoothed;
                extremeAt = at;
            }
            else if (retreat > threshold)
            {
                if (Turn(extreme, extremeAt, at))
                {
                    quietFrom = at - IntMath.Max(at - _inhaledAt - LongestHoldSamples, 0);
                }

                direction = _inhaling ? -1 : 1;
                extreme = smoothed;
                extremeAt = at;
            }
        }

        _position = at;
        _smoothed = smoothed;
        _extreme = extreme;
        _peakAt = extremeAt;
        _threshold = threshold;
        QuietMs = IntMath.Min((at - quietFrom) * SampleMs, LongestQuietMs);
    }

    // The signal has turned at an extreme. True if that completes a breath.
    private bool Turn(int extreme, int peakAt, int at)
    {
        // Until a whole beat has come since a gap, the average moves with the ripple.
        int sincePrimed = at - RingMask;
        if (sincePrimed >= 0 && sincePrimed < _beatSamples + SettlingSamples)
        {
            return false;
        }

        _inhaling = !_inhaling;
        if (_inhaling)
        {
            _trough = extreme;
            _inhaledAt = at;
            return false;
        }

        // Waves that keep the heart's pace are ripple that got through.
        int depth = extreme - _trough;
        int interval = peakAt - _lastBreathAt;
        bool followed = _followsBreath;
        _lastBreathAt = peakAt;
        _followsBreath = depth <= GreatestSwing;
        if (!_followsBreath || (followed && IntMath.Abs(interval - _beatSamples) * 8 <= _beatSamples))
        {
            return false;
        }

        // One sigh or jolt must not lift the threshold over the breaths that follow it.
        _usualDepth = _usualDepth == 0 ? depth : _usualDepth + ((IntMath.Min(depth, 2 * _usualDepth) - _usualDepth) >> 2);
        if (followed)
        {
            Rate.Add(IntMath.Min(interval, LongestQuietMs) * SampleMs);
        }

        return true;
    }

    private int ReviewThreshold(int at, int quietMs)
    {
        // The ripple is what the average takes out: the distance from it of the sample in its middle.
        int[] totals = _totals;
        int beat = _beatSamples;
        int middle = at - (beat >> 1);
        int average = (totals[at & RingMask] - totals[(at - beat) & RingMask]) / beat;
        int ripple = totals[middle & RingMask] - totals[(middle - 1) & RingMask] - average;
        ripple = ripple < 0 ? -ripple : ripple;
        _rippleSum += (ripple < GreatestRipple ? ripple : GreatestRipple) - (_rippleSum >> RippleShift);

        int overdueMs = Rate.OverdueMs;
        int threshold = _usualDepth * (quietMs < overdueMs ? UsualPercent : quietMs < 2 * overdueMs ? OverduePercent : LowestPercent) / 100;
        int leftOver = ((_rippleSum * _leakPermille / 1000) << SmoothingShift) >> RippleShift;
        leftOver = leftOver < GreatestLeak ? leftOver : GreatestLeak;
        threshold = threshold > leftOver ? threshold : leftOver;
        return threshold > LeastSwing ? threshold : LeastSwing;
    }
}
