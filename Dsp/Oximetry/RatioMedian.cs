namespace NanoMonitor.Dsp.Oximetry;

/// <summary>The median of the latest five ratios, each from 0 to 32767.</summary>
public sealed class RatioMedian
{
    private const int Length = 5;

    // Newest first.
    private readonly short[] _ratios = new short[Length];
    private int _count;

    public void Clear() => _count = 0;

    /// <summary>Adds a ratio and returns the median. Of two middle ones it takes the newer.</summary>
    public int Add(int ratio)
    {
        short[] ratios = _ratios;
        int count = _count = _count < Length ? _count + 1 : Length;
        System.Array.Copy(ratios, 0, ratios, 1, Length - 1);
        ratios[0] = (short)ratio;
        for (int i = 0; ; i++)
        {
            int candidate = ratios[i];
            int below = 0;
            int above = 0;
            for (int j = 0; j < count; j++)
            {
                int other = ratios[j];
                if (other < candidate)
                {
                    below++;
                }
                else if (other > candidate)
                {
                    above++;
                }
            }

            if (below <= count >> 1 && above <= count >> 1)
            {
                return candidate;
            }
        }
    }
}
