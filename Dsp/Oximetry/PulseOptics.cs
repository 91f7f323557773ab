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

    /// <summary>The ratio when drift hides the infrared's pulse. It is not 0, which would say that the red alone has none.</summary>
    public const int NoRatioPermille = 10_000;

    /// <summary>R = ln(red max / red min) / ln(infrared max / infrared min), read at the infrared's extremes, less the drift.</summary>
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
    private const int HighestRatioPermille = NoRatioPermille - 1;

    // Both counts start at 1, so this is three samples for both edges: a switched lamp, and which edge gets them is mere chance.
    private const int SwitchedCount = 5;

    private readonly ColourPulse _red = new();
    private readonly ColourPulse _infrared = new();
    private int _first;
    private int _onset;
    private int _last;
    private int _brightestAt;
    private int _darkestAt;

    /// <summary>Sets every field from the samples at these places in the rings. False if the infrared does not vary there.</summary>
    /// <param name="first">The window's first sample.</param>
    /// <param name="onset">The foot of the pulse, inside the window.</param>
    /// <param name="last">The window's last sample.</param>
    /// <param name="periodSamples">From the previous onset to this one.</param>
    public bool Measure(int first, int onset, int last, int periodSamples)
    {
        _first = first;
        _onset = onset;
        _last = last;
        int stride = ((last - first) / MostPoints) + 1;
        first += (onset - first) % stride;
        int range = TraceInfrared(first, last, stride);
        if (range == 0)
        {
            return false;
        }

        ModulationPpm = LogRatioPpm(Light, range);
        FitColours(_first + 1, last - 1);
        if (_infrared.Depth > 0 && _red.Depth > 0)
        {
            int ratio = LogRatioPpm(_red.Foot, _red.Depth) * 1000 / (LogRatioPpm(_infrared.Foot, _infrared.Depth) + 1);
            RatioPermille = IntMath.Min(ratio, HighestRatioPermille);
            OverlapPercent = Overlap(first, stride);
        }
        else
        {
            RatioPermille = _infrared.Depth > 0 ? 0 : NoRatioPermille;
            OverlapPercent = 0;
        }

        int rise = Peak(onset, last) - onset;
        MinMaxMin = EvenRiseAndFall * rise / IntMath.Max(periodSamples - rise, 1);
        return true;
    }

    /// <summary>
    /// The time that the window just measured spends in the middle 60 % of its range while rising, over that while falling.
    /// </summary>
    public int CrossingPermille()
    {
        int[] samples = infrared.Samples;
        int mask = infrared.Mask;
        int peak = samples[_darkestAt & mask];
        int margin = (Light - peak) / 5;
        int nearFoot = Light - margin;
        int nearPeak = peak + margin;
        int rising = 1;
        int falling = 1;
        int riseAt = _onset;
        while (riseAt > _first && samples[riseAt & mask] < nearFoot)
        {
            riseAt--;
        }

        // The window opens as far into the pulse before as it closes into this one.
        bool isFalling = Peak(_onset, _last) < _last;
        for (int at = _first; at <= _last; at++)
        {
            int light = samples[at & mask];
            isFalling = at != riseAt && (isFalling || light <= nearPeak);
            if (light > nearPeak && light < nearFoot)
            {
                falling += isFalling ? 1 : 0;
                rising += isFalling ? 0 : 1;
            }
        }

        return rising + falling <= SwitchedCount ? 1000 : 1000 * rising / falling;
    }

    // ln(a / b) is 2 (a - b) / (a + b) to within 0.1 % at a modulation of 10 %.
    private static int LogRatioPpm(int brightest, int range) => (int)(2L * WholePpm * range / IntMath.Max((2 * brightest) - range, range));

    private void FitColours(int first, int last)
    {
        int footAt = IntMath.Clamp(_brightestAt, first, last);
        int peakAt = IntMath.Clamp(_darkestAt, first, last);
        _infrared.Fit(infrared, first, last, footAt, peakAt);
        _red.Fit(red, first, last, footAt, peakAt);
    }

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
    private int Overlap(int first, int stride)
    {
        int[] infrareds = infrared.Samples;
        int[] reds = red.Samples;
        int mask = infrared.Mask;
        int foot = _infrared.Foot + _infrared.DriftOver(first - _brightestAt);
        int drift = _infrared.DriftOver(stride);

        // Each height is multiplied by the other colour's depth, which brings them to one scale.
        long scale = _red.Depth;
        long redScale = _infrared.Depth;
        long footGap = (foot * scale) - ((_red.Foot + _red.DriftOver(first - _brightestAt)) * redScale);
        long driftGap = (drift * scale) - (_red.DriftOver(stride) * redScale);
        long infraredAlone = 0;
        long redAlone = 0;
        int lightSum = 0;
        for (int at = first, last = _last; at <= last; at += stride)
        {
            int light = infrareds[at & mask];
            long gap = footGap - (light * scale) + (reds[at & mask] * redScale);
            lightSum += light;
            footGap += driftGap;
            if (gap > 0)
            {
                infraredAlone += gap;
            }
            else
            {
                redAlone -= gap;
            }
        }

        // Heights are under 2^26 and depths under 2^25, so a hundred times the sum of 25 products fits.
        long points = ((_last - first) / stride) + 1;
        long shared = (((points * foot) + ((points * (points - 1) * drift) >> 1) - lightSum) * scale) - infraredAlone;
        return shared <= 0 ? 0 : (int)(shared * 100 / (shared + (redAlone > infraredAlone ? redAlone : infraredAlone)));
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
