using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Pulses;

/// <summary>
/// The per-sample half of pulse detection: it finds every upstroke that clears the sensor's noise, and measures it at its peak.
/// The signal, 50 samples a second within ±2^24, is turned so that systole is a rise, and low-passed by adding each sample to the one
/// before (gain 2, 3 dB down at 12.5 Hz, 10 ms of delay that the times allow for). The slope sum adds that signal's rises over 120 ms.
/// Levels and slopes are at that gain of 2. Positions are the low 32 bits of sample numbers, so only their differences count.
/// </summary>
internal sealed class UpstrokeFinder(Signal signal, PulseSignalKind kind)
{
    /// <summary>The highest slope sum of the upstroke.</summary>
    public int SlopeSum;

    /// <summary>Its greatest rise in one sample.</summary>
    public int SteepestRise;

    public int FootLevel;
    public int PeakLevel;

    /// <summary>Where the tangent at the steepest point meets the level of the foot: finer than a sample.</summary>
    public long OnsetMs;

    /// <summary>The greatest fall in one sample since <see cref="StartCycle"/>.</summary>
    public int SteepestFall;

    /// <summary>Set when samples were lost. Whoever acts on it clears it.</summary>
    public bool AfterGap;

    private const int SlopeSumSamples = 6;
    private const int RingMask = 7;
    private const int FootSearchSamples = 12;
    private const int LongestCrestSamples = 16;

    // The least slope sums: 0.025 % of the light, and 1.5 mmHg.
    private const int LightFloorShift = 11;
    private const int PressureFloor = 30;

    private readonly SignalReader _reader = new(signal);
    private readonly int _sign = kind == PulseSignalKind.Light ? -1 : 1;

    // The running total of all rises, which may wrap. The slope sum is the difference of two entries.
    private readonly int[] _climbs = new int[RingMask + 1];
    private int _climbAtCycleStart;
    private int _position;
    private int _end;
    private int _riseStart;
    private int _steepestAt;
    private int _steepest;
    private int _highestSum;

    /// <summary>All the rises since <see cref="StartCycle"/>, up to the peak of this upstroke.</summary>
    public int CycleClimb() => _climbs[(_position - 1) & RingMask] - _climbAtCycleStart;

    public void StartCycle()
    {
        _climbAtCycleStart = _climbs[(_position - 1) & RingMask];
        SteepestFall = 0;
    }

    /// <summary>No upstroke that is yet to be found can have its onset before this.</summary>
    public long SettledMs() => TimeUsAt(_steepest == 0 ? _position - 2 : EarliestFoot() - 1) / 1000;

    /// <summary>Takes the next block of samples, if there is one.</summary>
    public bool NextBlock()
    {
        int length = _reader.Next(signal.Mask);
        if (length == 0)
        {
            return false;
        }

        int first = (int)_reader.FirstIndex;
        _end = first + length;
        if (_reader.AfterGap)
        {
            // The filter looks two samples back, so those only prime it.
            AfterGap = true;
            _position = first + 2;
            _steepest = 0;
            _highestSum = 0;
            System.Array.Clear(_climbs, 0, _climbs.Length);
            StartCycle();
        }

        return true;
    }

    /// <summary>Runs on through the block. True if it stopped at the peak of an upstroke, which the fields then describe.</summary>
    public bool NextUpstroke()
    {
        int[] samples = signal.Samples;
        int[] climbs = _climbs;
        int mask = signal.Mask;
        int sign = _sign;
        int end = _end;
        int at = _position;
        int climb = climbs[(at - 1) & RingMask];
        int steepest = _steepest;
        for (; at - end < 0; at++)
        {
            int slope = (samples[at & mask] - samples[(at - 2) & mask]) * sign;
            if (slope > 0)
            {
                climb += slope;
            }
            else if (-slope > SteepestFall)
            {
                SteepestFall = -slope;
            }

            climbs[at & RingMask] = climb;
            if (slope > steepest)
            {
                _riseStart = steepest == 0 ? at - 1 : _riseStart;
                _steepestAt = at;
                steepest = slope;
            }
            else if (steepest == 0)
            {
                continue;
            }

            int sum = climb - climbs[(at - SlopeSumSamples) & RingMask];
            if (sum > _highestSum)
            {
                _highestSum = sum;
            }

            if (slope <= steepest >> 4 || at - _steepestAt > LongestCrestSamples)
            {
                sum = _highestSum;
                _highestSum = 0;
                if (sum > (sign < 0 ? samples[at & mask] >> LightFloorShift : PressureFloor))
                {
                    _position = at + 1;
                    _steepest = 0;
                    SlopeSum = sum;
                    SteepestRise = steepest;
                    return true;
                }

                steepest = 0;
            }
        }

        _position = at;
        _steepest = steepest;
        return false;
    }

    /// <summary>Searches back from the steepest point of the upstroke just found for its foot, and sets its levels and onset.</summary>
    public void Measure()
    {
        int[] samples = signal.Samples;
        int mask = signal.Mask;
        int sign = _sign;
        int earliest = EarliestFoot();
        int flat = SteepestRise >> 3;
        int foot = _steepestAt - 1;
        while (foot - earliest > 0 && (samples[foot & mask] - samples[(foot - 2) & mask]) * sign > flat)
        {
            foot--;
        }

        FootLevel = LevelAt(foot);
        PeakLevel = IntMath.Max(LevelAt(_position - 1), LevelAt(_position - 2));

        // The steepest step ends half a sample, the filter's delay, before its position.
        int intervalUs = signal.NominalIntervalUs;
        long leadUs = (long)(LevelAt(_steepestAt) - FootLevel) * intervalUs / SteepestRise;
        OnsetMs = (TimeUsAt(_steepestAt) - (intervalUs >> 1) - leadUs) / 1000;
    }

    private int EarliestFoot() => _steepestAt - _riseStart > FootSearchSamples ? _steepestAt - FootSearchSamples : _riseStart;

    private int LevelAt(int position) => (signal.Samples[position & signal.Mask] + signal.Samples[(position - 1) & signal.Mask]) * _sign;

    private long TimeUsAt(int position) => signal.TimeUsAt(_reader.FirstIndex + (position - (int)_reader.FirstIndex));
}
