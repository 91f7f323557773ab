using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Pressure;

/// <summary>The extremes and the mean of a stretch of pressure, in 0.1 mmHg within ±32767, of up to 65,000 samples.</summary>
internal sealed class PressureSpan
{
    public int Lowest = int.MaxValue;
    public int Highest = int.MinValue;
    public int Sum;
    public int Count;

    public void Clear()
    {
        Lowest = int.MaxValue;
        Highest = int.MinValue;
        Sum = Count = 0;
    }

    /// <summary>Reads samples once, and adds them to two spans.</summary>
    public static void Extend(PressureSpan one, PressureSpan other, Signal signal, int first, int count)
    {
        int[] samples = signal.Samples;
        int mask = signal.Mask;
        int lowest = int.MaxValue;
        int highest = int.MinValue;
        int sum = 0;
        for (int at = first, end = first + count; at < end; at++)
        {
            int sample = samples[at & mask];
            sum += sample;
            if (sample < lowest)
            {
                lowest = sample;
            }

            if (sample > highest)
            {
                highest = sample;
            }
        }

        one.Add(lowest, highest, sum, count);
        other.Add(lowest, highest, sum, count);
    }

    private void Add(int lowest, int highest, int sum, int count)
    {
        Lowest = lowest < Lowest ? lowest : Lowest;
        Highest = highest > Highest ? highest : Highest;
        Sum += sum;
        Count += count;
    }
}
