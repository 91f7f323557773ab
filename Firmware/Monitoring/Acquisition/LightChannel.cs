using NanoMonitor.Drivers.Max86141;
using NanoMonitor.Dsp;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>
/// One colour of the oximeter, and the scale that turns its counts into pA for each mA of LED current, from 1 to 2^24.
/// An LED's light is not quite proportional to its current, and 1 % would be as large as a pulse, so after a change the
/// scale is trimmed to join the new samples to the old.
/// </summary>
/// <param name="batch">Where the driver puts this colour's scaled samples.</param>
internal sealed class LightChannel(int[] batch)
{
    public int LedCode;
    public int ScaleQ16;

    /// <summary>The newest sample that was looked at, unscaled and scaled.</summary>
    public int Counts;
    public int Level;

    /// <summary>True until <see cref="OnBatch"/> has seen the samples that follow a change.</summary>
    public bool IsJoining;

    // The pairs that a change may have caught half exposed. They are replaced by the trend around them.
    private const int MixedSamples = 2;

    // A join that needs more than a sixteenth is not the LED's doing, and is left as a step.
    private const int TrimShift = 4;

    // Together, the trims that are carried over stay within an eighth.
    private const int CarryShift = 3;

    private int _nominalQ16;
    private int _slope;

    /// <summary>True while the light is rising, as it does smoothly between two pulses.</summary>
    public bool IsInDiastole => _slope >= 0;

    /// <summary>Takes note of a new LED current and range.</summary>
    /// <param name="join">Whether the samples to come follow on from the batch last seen.</param>
    public void Set(int ledCode, int range, bool join)
    {
        long fullScalePa = (Max86141Driver.NarrowestRangeNa * 1000L) << range;
        int ledUa = ledCode * Max86141Driver.LedMicroampsPerCode;
        LedCode = ledCode;
        int nominalQ16 = (int)(((fullScalePa * 1000) << 16) / (Max86141Driver.FullScale + 1) / ledUa);

        // The trims so far are carried over, so that each join has only its own change to make up for.
        int carriedQ16 = join ? (int)((long)nominalQ16 * ScaleQ16 / _nominalQ16) : nominalQ16;
        ScaleQ16 = IntMath.Clamp(carriedQ16, nominalQ16 - (nominalQ16 >> CarryShift), nominalQ16 + (nominalQ16 >> CarryShift));
        _nominalQ16 = nominalQ16;
        IsJoining = join;
    }

    public void OnBatch(int count, int newestCounts)
    {
        if (IsJoining && count > MixedSamples + 1)
        {
            Join(count);
        }

        IsJoining = false;
        Counts = newestCounts;
        Level = batch[count - 1];
        _slope = count > 1 ? Level - batch[count - 2] : 0;
    }

    // The slopes on both sides count, since a pulse may have begun in between.
    private void Join(int count)
    {
        int slope = (_slope + batch[MixedSamples + 1] - batch[MixedSamples]) >> 1;
        int trend = Level;
        for (int i = 0; i < MixedSamples; i++)
        {
            batch[i] = trend = IntMath.Clamp(trend + slope, 1, 2 * Level);
        }

        Trim(MixedSamples, count, IntMath.Max(trend + slope, 1));
    }

    private void Trim(int first, int count, int trend)
    {
        int measured = batch[first];
        if (IntMath.Abs(trend - measured) > measured >> TrimShift)
        {
            return;
        }

        int trimmedQ16 = (int)((((long)ScaleQ16 * trend) + (measured >> 1)) / measured);
        for (int i = first; i < count; i++)
        {
            batch[i] = (int)((long)batch[i] * trimmedQ16 / ScaleQ16);
        }

        ScaleQ16 = trimmedQ16;
    }
}
