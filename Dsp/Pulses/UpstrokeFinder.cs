using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Pulses;

/// <summary>
/// The per-sample half of pulse detection: it finds every upstroke that clears the sensor's noise, and stops at its peak.
/// The signal, 50 samples a second within ±2^24, is turned so that systole is a rise, and low-passed by adding each sample to the one
/// before (gain 2, 3 dB down at 12.5 Hz, 10 ms of delay that the times allow for). Levels and slopes are at that gain of 2.
/// Positions are the low 32 bits of sample numbers, so only their differences count.
/// </summary>
internal sealed class UpstrokeFinder(Signal signal, PulseSignalKind kind)
{
    /// <summary>The sum of the rises over 120 ms. It is taken once, about the steepest point, where it is highest.</summary>
    public int SlopeSum;

    /// <summary>The upstroke's greatest rise in one sample, and its position.</summary>
    public int SteepestRise;
    public int SteepestAt;

    // Set by Measure.
    public int FootLevel;
    public int PeakLevel;

    /// <summary>Where the tangent at the steepest point meets the level of the foot: finer than a sample.</summary>
    public long OnsetMs;

    /// <summary>The greatest fall in one sample, and the sum of all rises, since the caller last cleared them.</summary>
    public int SteepestFall;
    public long Climb;

    /// <summary>This block does not follow on from the last.</summary>
    public bool AfterGap;

    private const int SlopeSumSamples = 6;
    private const int FootSearchSamples = 12;
    private const int LongestCrestSamples = 16;

    // The least slope sums: 0.025 % of the light, and 1.5 mmHg.
    private const int LightFloorShift = 11;
    private const int PressureFloor = 30;

    private readonly int _sign = kind == PulseSignalKind.Light ? -1 : 1;
    private long _taken = -1;
    private int _position;
    private int _riseStart;
    private int _resumedAt;

    // Of the upstroke under way; 0 between upstrokes.
    private int _steepest;

    /// <summary>The upstroke just found was under way when the signal resumed, so its foot is unknown.</summary>
    public bool IsCutShort => _riseStart == _resumedAt;

    /// <summary>No upstroke that is yet to be found can have its onset before this.</summary>
    public long SettledMs()
    {
        long taken = _taken;
        return signal.TimeUsAt(taken + ((_steepest == 0 ? _position - 2 : EarliestFoot() - 1) - (int)taken)) / 1000;
    }

    /// <summary>
    /// Takes all the samples that have arrived as the next block, which may wrap round the ring. False if there are none.
    /// </summary>
    public bool NextBlock()
    {
        long count = signal.Count;
        long taken = _taken;
        if (count == taken || count == signal.RunStart)
        {
            return false;
        }

        _taken = count;
        AfterGap = taken < signal.RunStart || count - taken > signal.Mask;
        if (AfterGap)
        {
            long oldest = count - signal.Mask > signal.RunStart ? count - signal.Mask : signal.RunStart;

            // The filter looks two samples back, so those only prime it.
            _resumedAt = (int)oldest + 1;
            _position = (int)oldest + 2;
            _steepest = 0;
        }

        return true;
    }

    /// <summary>Runs on through the block. True if it stopped at the peak of an upstroke, whose slopes the fields then hold.</summary>
    public bool NextUpstroke()
    {
        int[] samples = signal.Samples;
        int mask = signal.Mask;
        int sign = _sign;
        int end = (int)_taken;
        int at = _position;
        int steepest = _steepest;
        int fall = -SteepestFall;
        int climb = 0;
        bool found = false;
        while (at - end < 0)
        {
            int slope = (samples[at & mask] - samples[(at - 2) & mask]) * sign;
            at++;
            if (slope > steepest)
            {
                if (steepest == 0)
                {
                    _riseStart = at - 2;
                }

                SteepestAt = at - 1;
                steepest = slope;
                climb += slope;
            }
            else if (steepest == 0)
            {
                if (slope < fall)
                {
                    fall = slope;
                }
            }
            else if (slope > steepest >> 4 && at - SteepestAt <= LongestCrestSamples)
            {
                climb += slope;
            }
            else
            {
                SteepestRise = steepest;
                int floor = sign < 0 ? samples[(at - 1) & mask] >> LightFloorShift : PressureFloor;
                found = steepest * SlopeSumSamples > floor && SumSlopes(at - 1) > floor;
                steepest = 0;
                if (found)
                {
                    break;
                }
            }
        }

        _position = at;
        _steepest = steepest;
        SteepestFall = -fall;
        Climb += climb;
        return found;
    }

    /// <summary>Searches back from the steepest point of the upstroke just found for its foot, and sets its levels and onset.</summary>
    public void Measure()
    {
        int[] samples = signal.Samples;
        int mask = signal.Mask;
        int sign = _sign;
        int steepestAt = SteepestAt;
        int earliest = EarliestFoot();
        int flat = SteepestRise >> 3;
        int foot = steepestAt - 1;
        while (foot - earliest > 0 && (samples[foot & mask] - samples[(foot - 2) & mask]) * sign > flat)
        {
            foot--;
        }

        int crest = _position - 2;
        int footLevel = FootLevel = (samples[foot & mask] + samples[(foot - 1) & mask]) * sign;
        PeakLevel = (samples[crest & mask] + samples[(crest - 1) & mask]) * sign;

        // The steepest step ends half a sample, the filter's delay, before its position.
        int intervalUs = signal.NominalIntervalUs;
        long risen = ((samples[steepestAt & mask] + samples[(steepestAt - 1) & mask]) * sign) - footLevel;
        long steepestUs = signal.TimeUsAt(_taken + (steepestAt - (int)_taken));
        OnsetMs = (steepestUs - (intervalUs >> 1) - (risen * intervalUs / SteepestRise)) / 1000;
    }

    // Every step of an upstroke is a rise, so their sum is the difference of two levels.
    private int SumSlopes(int endAt)
    {
        int[] samples = signal.Samples;
        int mask = signal.Mask;
        int last = endAt - SteepestAt > SlopeSumSamples / 2 ? SteepestAt + (SlopeSumSamples / 2) : endAt - 1;
        int first = last - _riseStart > SlopeSumSamples ? last - SlopeSumSamples : _riseStart;
        return SlopeSum = (samples[last & mask] + samples[(last - 1) & mask] - samples[first & mask] - samples[(first - 1) & mask]) * _sign;
    }

    private int EarliestFoot() => SteepestAt - _riseStart > FootSearchSamples ? SteepestAt - FootSearchSamples : _riseStart;
}
