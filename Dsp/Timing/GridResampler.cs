using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Timing;

/// <summary>
/// Turns readings taken at uneven times into samples on an even grid, by linear interpolation with no delay of its own.
/// Sample n lies at n intervals on the master clock. Readings are within ±32767, and the scale is under 16.
/// </summary>
/// <param name="maxBridgeUs">The longest wait between readings that is interpolated; a longer one is a gap. Up to 0.25 s.</param>
public sealed class GridResampler(Signal signal, int maxBridgeUs)
{
    /// <summary>A sample is the interpolated reading times this, plus <see cref="Offset"/>.</summary>
    public int ScaleQ12 = 1 << 12;
    public int Offset;

    /// <summary>Set this when readings have been withheld, and the next follows a gap.</summary>
    public bool IsBroken = true;

    // Interpolating in steps of 8 µs keeps its product within 32 bits.
    private const int TimeShift = 3;

    private long _lastUs;
    private int _lastReading;

    // From the last reading to the next point of the grid.
    private int _aheadUs;

    /// <summary>Takes a block of readings. Returns false if one came so late that samples are lost.</summary>
    public bool Add(int[] readings, long[] timesUs, int count)
    {
        bool isComplete = true;
        int taken = IsBroken ? 0 : Interpolate(readings, timesUs, 0, count);
        while (taken < count)
        {
            isComplete &= IsBroken;
            Resume(readings[taken], timesUs[taken]);
            taken = Interpolate(readings, timesUs, taken + 1, count);
        }

        return isComplete;
    }

    // Stops at a reading that follows a gap, and returns its place.
    private int Interpolate(int[] readings, long[] timesUs, int at, int count)
    {
        int[] ring = signal.Samples;
        int mask = signal.Mask;
        int intervalUs = signal.NominalIntervalUs;
        int first = (int)signal.Count;
        int next = first;
        long bridgeUs = maxBridgeUs;
        int scaleQ12 = ScaleQ12;
        int offset = Offset;
        long lastUs = _lastUs;
        int last = _lastReading;
        int aheadUs = _aheadUs;
        for (; at < count; at++)
        {
            long waitedUs = timesUs[at] - lastUs;
            if (waitedUs > bridgeUs)
            {
                break;
            }

            int spanUs = (int)waitedUs;
            int rise = readings[at] - last;
            for (; aheadUs < spanUs; aheadUs += intervalUs)
            {
                int reading = last + (rise * (aheadUs >> TimeShift) / ((spanUs >> TimeShift) + 1));
                ring[next++ & mask] = ((reading * scaleQ12) >> 12) + offset;
            }

            aheadUs -= spanUs;
            lastUs += waitedUs;
            last += rise;
        }

        signal.Count += next - first;
        _lastUs = lastUs;
        _lastReading = last;
        _aheadUs = aheadUs;
        return at;
    }

    private void Resume(int reading, long timeUs)
    {
        signal.Skip((timeUs / signal.NominalIntervalUs) + 1 - signal.Count);
        _aheadUs = (int)((signal.Count * signal.NominalIntervalUs) - timeUs);
        _lastUs = timeUs;
        _lastReading = reading;
        IsBroken = false;
    }
}
