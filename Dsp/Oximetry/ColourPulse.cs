using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Oximetry;

/// <summary>
/// The level and depth of one pulse in one colour. The drift across its period is taken out, since breathing shifts both colours alike
/// and would pull their ratio towards 1. Each level is the mean of three samples, of 1 to 2^24, against the noise on a weak pulse.
/// </summary>
internal sealed class ColourPulse
{
    public int Foot;

    /// <summary>From the foot to the peak, less the drift between them. Only a disturbed pulse's is 0 or less.</summary>
    public int Depth;

    private long _drift;
    private int _length;

    /// <summary>Takes places in the ring: the ends of a window, and the pulse's extremes within it. Each needs both its neighbours.</summary>
    public void Fit(Signal light, int first, int last, int footAt, int peakAt)
    {
        int[] samples = light.Samples;
        int mask = light.Mask;
        _drift = Level(samples, mask, last) - Level(samples, mask, first);
        _length = last > first ? last - first : 1;
        Foot = Level(samples, mask, footAt);
        Depth = Foot - Level(samples, mask, peakAt) - DriftOver(footAt - peakAt);
    }

    public int DriftOver(int samples) => (int)(_drift * samples / _length);

    private static int Level(int[] samples, int mask, int at) =>
        (samples[(at - 1) & mask] + samples[at & mask] + samples[(at + 1) & mask]) / 3;
}
