using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Oximetry;

/// <summary>
/// Measures one pulse in both colours, over a window that holds the fall before it and its own rise. Light is 1 to 2^24 and falls at
/// systole. A long window is thinned to at most 25 points, so that a slow pulse costs no more than a fast one.
/// </summary>
public sealed class PulseOptics(Signal red, Signal infrared)
{
    /// <summary>A min-max-min of this much is a rise as long as the fall.</summary>
    public const int EvenRiseAndFall = 16384;

    /// <summary>R = ln(red max / red min) / ln(infrared max / infrared min), with both colours read at the infrared's extremes.</summary>
    public int RatioPermille;

    /// <summary>ln(infrared max / infrared min).</summary>
    public int ModulationPpm;

    public int OverlapPercent;
    public int MinMaxMin;

    /// <summary>The distance that the infrared travels, over its range: 200 for a clean pulse.</summary>
    public int PathLengthPercent;

    /// <summary>The infrared at diastole.</summary>
    public int Light;

    private const int MostPoints = 25;
    private const int WholePpm = 1_000_000;
    private const int HighestRatioPermille = 10_000;

    // Heights are compared with each colour's range scaled to 2^24, then summed at 2^16.
    private const int HeightScale = 1 << 24;
    private const int HeightShift = 8;

    private int _brightestAt;
    private int _darkestAt;

    /// <summary>Sets every field from the samples at these places in the rings. False if the infrared does not vary there.</summary>
    /// <param name="first">The window's first sample.</param>
    /// <param name="onset">The foot of the pulse, inside the window.</param>
    /// <param name="last">The window's last sample.</param>
    /// <param name="periodSamples">From the previous onset to this one.</param>
    public bool Measure(int first, int onset, int last, int periodSamples)
    {
        int stride = ((last - first) / MostPoints) + 1;
        first += (onset - first) % stride;
        int range = TraceInfrared(first, last, stride);
        if (range == 0)
        {
            return false;
        }

        int mask = infrared.Mask;
        int[] reds = red.Samples;
        int redLight = reds[_brightestAt & mask];
        int redRange = redLight - reds[_darkestAt & mask];
        ModulationPpm = LogRatioPpm(Light, range);
        RatioPermille = redRange <= 0 ? 0 : IntMath.Min(LogRatioPpm(redLight, redRange) * 1000 / (ModulationPpm + 1), HighestRatioPermille);
        OverlapPercent = redRange <= 0 ? 0 : Overlap(first, last, stride, range, redRange);
        int rise = Peak(onset, last) - onset;
        MinMaxMin = EvenRiseAndFall * rise / IntMath.Max(periodSamples - rise, 1);
        return true;
    }

    // ln(a / b) is 2 (a - b) / (a + b) to within 0.1 % at a modulation of 10 %.
    private static int LogRatioPpm(int brightest, int range) => (int)(2L * WholePpm * range / IntMath.Max((2 * brightest) - range, range));

    // Finds the extremes and the path length, and returns the range.
    private int TraceInfrared(int first, int last, int stride)
    {
        int[] samples = infrared.Samples;
        int mask = infrared.Mask;
        int start = samples[first & mask];
        int previous = start;
        int brightest = start;
        int darkest = start;
        int darkening = 0;
        _brightestAt = _darkestAt = first;
        for (int at = first + stride; at <= last; at += stride)
        {
            int light = samples[at & mask];
            if (light < previous)
            {
                darkening += previous - light;
                if (light < darkest)
                {
                    darkest = light;
                    _darkestAt = at;
                }
            }
            else if (light > brightest)
            {
                brightest = light;
                _brightestAt = at;
            }

            previous = light;
        }

        int range = brightest - darkest;
        Light = brightest;
        PathLengthPercent = range == 0 ? 0 : (int)(((2L * darkening) + previous - start) * 100 / range);
        return range;
    }

    // The area that the two pulses share when both are scaled to one height, as a share of the larger one's area.
    private int Overlap(int first, int last, int stride, int range, int redRange)
    {
        int[] infrareds = infrared.Samples;
        int[] reds = red.Samples;
        int mask = infrared.Mask;
        int foot = Light;
        int redFoot = reds[_brightestAt & mask];
        int scale = HeightScale / range;
        long redScale = HeightScale / redRange;
        int area = 0;
        long redArea = 0;
        long shared = 0;
        for (int at = first; at <= last; at += stride)
        {
            int height = ((foot - infrareds[at & mask]) * scale) >> HeightShift;
            long redHeight = ((redFoot - reds[at & mask]) * redScale) >> HeightShift;
            area += height;
            redArea += redHeight;
            shared += redHeight < height ? redHeight : height;
        }

        return shared <= 0 ? 0 : (int)(shared * 100 / (redArea > area ? redArea : area));
    }

    private int Peak(int onset, int last)
    {
        int[] samples = infrared.Samples;
        int mask = infrared.Mask;
        int at = onset + 2;
        while (at < last && samples[(at + 1) & mask] < samples[at & mask])
        {
            at++;
        }

        return at;
    }
}
