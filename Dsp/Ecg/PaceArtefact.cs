using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Ecg;

/// <summary>Looks at one lead's unfiltered samples for what a pacemaker leaves in them. If they are gone, it finds nothing.</summary>
internal sealed class PaceArtefact(Signal signal)
{
    private const int SpikeSamples = 20;

    // In samples from a pulse: the level before it, and the stretch after it that a recharge decays over.
    private const int BeforeSamples = 6;
    private const int TailStartSamples = 5;
    private const int TailEndSamples = 29;
    private const int TailStepSamples = 3;

    // A step of the decay may be out by this much, plus a thirty-second of its size.
    private const int NoiseUv = 25;
    private const int ToleranceShift = 5;

    /// <summary>From the lowest to the highest sample within 50 ms of a recent time, in µV.</summary>
    public int AmplitudeUv(long timeMs)
    {
        long first = signal.IndexAt(timeMs * 1000) - (SpikeSamples / 2);
        first = first < signal.RunStart && signal.RunStart - first < SpikeSamples / 2 ? signal.RunStart : first;
        if (!Holds(first, SpikeSamples))
        {
            return 0;
        }

        int[] samples = signal.Samples;
        int mask = signal.Mask;
        int at = (int)first & mask;
        int low = samples[at];
        int high = low;
        for (int end = at + SpikeSamples; ++at < end;)
        {
            int sample = samples[at & mask];
            if (sample < low)
            {
                low = sample;
            }
            else if (sample > high)
            {
                high = sample;
            }
        }

        return high - low;
    }

    /// <summary>Whether all that follows a pulse is an ever slower return to the level before it. A QRS would break the curve.</summary>
    public bool IsRecharge(long pulseMs)
    {
        long pulse = signal.IndexAt(pulseMs * 1000);
        if (!Holds(pulse - BeforeSamples, BeforeSamples + TailEndSamples + 1))
        {
            return false;
        }

        int[] samples = signal.Samples;
        int mask = signal.Mask;
        int at = (int)pulse & mask;
        int last = samples[(at + TailStartSamples) & mask];
        int offset = last - samples[(at - BeforeSamples) & mask];
        int lastStep = IntMath.Abs(offset);
        int tolerance = NoiseUv + (lastStep >> ToleranceShift);
        for (int i = TailStartSamples + TailStepSamples; i <= TailEndSamples; i += TailStepSamples)
        {
            int sample = samples[(at + i) & mask];
            int step = offset < 0 ? sample - last : last - sample;
            if (step < -tolerance || step > lastStep + tolerance)
            {
                return false;
            }

            last = sample;
            lastStep = step < lastStep ? step : lastStep;
        }

        return true;
    }

    private bool Holds(long first, int length) =>
        first >= signal.RunStart && first + length <= signal.Count && signal.Count - first <= signal.Mask;
}
