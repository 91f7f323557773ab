using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Timing;

/// <summary>
/// Turns readings taken at uneven times into samples on an even grid, by linear interpolation with no delay of its own.
/// Sample n lies at n intervals on the master clock. Readings are within ±7500, and the scale within ±16.
/// </summary>
/// <param name="maxBridgeUs">The longest wait between readings that is interpolated; a longer one is a gap. Up to 0.14 s.</param>
public sealed class GridResampler(Signal signal, int maxBridgeUs)
{
    /// <summary>A sample is the interpolated reading times this, plus <see cref="Offset"/>.</summary>
    public int ScaleQ12 = 1 << 12;
    public int Offset;

    /// <summary>Set this when readings have been withheld, and the next follows a gap.</summary>
    public bool IsBroken = true;

    private long _lastUs;
    private int _lastReading;

    // The time of the next sample.
    private long _gridUs;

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
        long intervalUs = signal.NominalIntervalUs;
        int first = (int)signal.Count;
        int next = first;
        long bridgeUs = maxBridgeUs;
        int scaleQ12 = ScaleQ12;
        int offset = Offset;
        long lastUs = _lastUs;
        int last = _lastReading;
        long gridUs = _gridUs;
        for (long timeUs; at < count && (timeUs = timesUs[at]) - lastUs <= bridgeUs; lastUs = timeUs)
        {
            int reading = readings[at++];
            for (; gridUs < timeUs; gridUs += intervalUs)
            {
                int between = last + ((reading - last) * (int)(gridUs - lastUs) / (int)(timeUs - lastUs));
                ring[next++ & mask] = ((between * scaleQ12) >> 12) + offset;
            }

            last = reading;
        }

        signal.Count += next - first;
        _lastUs = lastUs;
        _lastReading = last;
        _gridUs = gridUs;
        return at;
    }

    private void Resume(int reading, long timeUs)
    {
        signal.Skip((timeUs / signal.NominalIntervalUs) + 1 - signal.Count);
        _gridUs = signal.Count * signal.NominalIntervalUs;
        _lastUs = timeUs;
        _lastReading = reading;
        IsBroken = false;
    }
}
