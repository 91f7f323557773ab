using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Timing;

/// <summary>
/// Turns readings taken at uneven times into samples on an even grid, by linear interpolation with no delay of its own.
/// Sample n lies at n intervals on the master clock. Readings may span 2^24.
/// </summary>
/// <param name="maxBridgeUs">The longest wait between readings that is interpolated; a longer one is a gap. Up to 0.5 s.</param>
public sealed class GridResampler(Signal signal, int maxBridgeUs)
{
    private bool _broken = true;
    private long _lastUs;
    private int _lastValue;

    // From the last reading to the next point of the grid.
    private int _aheadUs;

    /// <summary>Says that readings have been withheld, so the next one follows a gap.</summary>
    public void Break() => _broken = true;

    /// <summary>Takes a reading. Returns false if it came so late that samples are lost.</summary>
    public bool Add(int value, long timeUs)
    {
        long waitedUs = timeUs - _lastUs;
        if (_broken || waitedUs > maxBridgeUs)
        {
            bool expected = _broken;
            Resume(value, timeUs);
            return expected;
        }

        int spanUs = (int)waitedUs;
        int aheadUs = _aheadUs;
        while (aheadUs <= spanUs)
        {
            signal.Append(_lastValue + (int)((long)(value - _lastValue) * aheadUs / spanUs));
            aheadUs += signal.NominalIntervalUs;
        }

        _aheadUs = aheadUs - spanUs;
        _lastUs = timeUs;
        _lastValue = value;
        return true;
    }

    private void Resume(int value, long timeUs)
    {
        signal.Skip((timeUs / signal.NominalIntervalUs) + 1 - signal.Count);
        _aheadUs = (int)((signal.Count * signal.NominalIntervalUs) - timeUs);
        _lastUs = timeUs;
        _lastValue = value;
        _broken = false;
    }
}
