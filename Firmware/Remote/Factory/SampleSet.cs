namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>The samples of one factory measurement, and the figures taken from them.</summary>
internal sealed class SampleSet(int size)
{
    private readonly int[] _samples = new int[size];
    private int _count;
    private int _lowest = int.MaxValue;
    private int _highest = int.MinValue;

    public bool IsFull => _count == _samples.Length;

    public int Mean => MeanBetween(_lowest, _highest);

    public int PeakToPeak => _highest - _lowest;

    /// <summary>The height of a square wave. The middle half of the range, where the edges are, is left out.</summary>
    public int Swing => MeanBetween(_highest - (PeakToPeak / 4), _highest) - MeanBetween(_lowest, _lowest + (PeakToPeak / 4));

    public void Add(int sample)
    {
        if (!IsFull)
        {
            _samples[_count++] = sample;
            _lowest = sample < _lowest ? sample : _lowest;
            _highest = sample > _highest ? sample : _highest;
        }
    }

    private int MeanBetween(int low, int high)
    {
        long sum = 0;
        int count = 0;
        foreach (int sample in _samples)
        {
            if (sample >= low && sample <= high)
            {
                sum += sample;
                count++;
            }
        }

        return count == 0 ? 0 : (int)(sum / count);
    }
}
