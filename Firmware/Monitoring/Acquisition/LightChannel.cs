using NanoMonitor.Drivers.Max86141;
using NanoMonitor.Dsp;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>
/// One colour of the oximeter: turns counts into pA for each mA of LED current, from 1 to 2^24. An LED's light is not quite
/// proportional to its current, and 1 % would be as large as a pulse, so after a change the scale is trimmed to join the
/// new samples to the old.
/// </summary>
internal sealed class LightChannel(int[] batch)
{
    public int LedCode;

    /// <summary>The brightest sample of the latest batch, in counts.</summary>
    public int PeakCounts;

    private const int MaxLevel = 1 << 24;

    // The pairs that a change may have caught half exposed. They are replaced by the trend before them.
    private const int MixedSamples = 2;

    // The trim stays within a sixteenth of the nominal scale.
    private const int TrimShift = 4;

    private int _nominalQ12;
    private int _scaleQ12;
    private int _samplesToJoin;
    private int _last;
    private int _slope;

    /// <summary>True while the light is rising, as it does smoothly between two pulses.</summary>
    public bool IsInDiastole => _slope >= 0;

    /// <summary>The level of <see cref="PeakCounts"/>.</summary>
    public int PeakLevel => (int)(((long)PeakCounts * _nominalQ12) >> 12);

    /// <summary>Takes note of a new LED current and range.</summary>
    /// <param name="join">Whether the samples to come follow on from the last.</param>
    public void Set(int ledCode, int range, bool join)
    {
        long fullScalePa = (Max86141Driver.NarrowestRangeNa * 1000L) << range;
        LedCode = ledCode;
        _nominalQ12 = (int)(((fullScalePa * 1000) << 12) / (Max86141Driver.FullScale + 1) / (ledCode * Max86141Driver.LedMicroampsPerCode));
        _scaleQ12 = _nominalQ12;
        _samplesToJoin = join ? MixedSamples + 1 : 0;
    }

    /// <summary>Converts the driver's batch in place.</summary>
    public void Convert(int count)
    {
        int[] samples = batch;
        int first = _samplesToJoin > 0 ? Join(count) : 0;
        long scaleQ12 = _scaleQ12;
        int peak = first < count ? 0 : PeakCounts;
        for (int i = first; i < count; i++)
        {
            int counts = samples[i];
            if (counts > peak)
            {
                peak = counts;
            }

            samples[i] = (int)((counts * scaleQ12) >> 12) + 1;
        }

        PeakCounts = peak;
        _slope = samples[count - 1] - (count > 1 ? samples[count - 2] : _last);
        _last = samples[count - 1];
    }

    private int Join(int count)
    {
        int trend = _last;
        for (int i = 0; i < count; i++)
        {
            trend = IntMath.Clamp(trend + _slope, 1, MaxLevel);
            if (--_samplesToJoin == 0)
            {
                long joinedQ12 = ((long)trend << 12) / IntMath.Max(batch[i], 1);
                long trimQ12 = joinedQ12 - _nominalQ12;
                int limitQ12 = _nominalQ12 >> TrimShift;
                _scaleQ12 = trimQ12 > limitQ12 || trimQ12 < -limitQ12 ? _nominalQ12 : (int)joinedQ12;
                return i;
            }

            batch[i] = trend;
        }

        return count;
    }
}
