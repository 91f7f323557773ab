using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// Puts one lead on the <see cref="Grid"/>, free of mains, baseline and pacemaker pulses. Input is µV within ±32767.
/// The low-pass (3 5 8 8 5 3)/32 is 3 dB down at 18 Hz and has zeros at 50 and 60.8 Hz, so it serves either mains; it is
/// centred on its slot, so it has no delay. The high-pass is first-order, at 1 Hz.
/// </summary>
internal sealed class LeadFilter(Signal signal)
{
    public const int MicrovoltsPerCount = 2;

    /// <summary>±8 mV. Beyond it the baseline is dragged along, so that a huge step is over as soon as a small one.</summary>
    public const int WaveLimit = 4095;

    /// <summary>The span of the second difference behind <see cref="Bends"/>, and so its delay.</summary>
    public const int BendSlots = 3;

    /// <summary>The filtered ECG, by slot.</summary>
    public readonly short[] Wave = new short[Grid.RingSlots];

    /// <summary>
    /// The running total of the wave's absolute second difference, which passes 8 to 22 Hz; the delay is taken off.
    /// It wraps: the difference of two entries is the QRS energy between them.
    /// </summary>
    public readonly int[] Bends = new int[Grid.RingSlots];

    /// <summary>The latest frame held real samples.</summary>
    public bool IsLive;

    private const int SampleUs = 5000;
    private const int FrameSamples = 2 * Grid.FrameSlots;

    // The six taps of a slot start four samples before the two that it consumes.
    private const int HistorySamples = 4;
    private const int LookAheadUs = 2 * SampleUs;
    private const int CountShift = 6;
    private const int BaselineShift = 4;

    private long _firstSample;
    private int _baseline;
    private int _total;

    // While the signal has no more samples than this, the frame is known not to be there.
    private long _awaitedAtCount;

    /// <summary>Whether samples up to this time have arrived.</summary>
    public bool Reaches(long timeMs) => signal.Count > signal.RunStart && signal.TimeUsAt(signal.Count - 1) >= timeMs * 1000;

    /// <summary>
    /// The time of the oldest sample that may be read, if it comes after the given time; otherwise <see cref="long.MaxValue"/>.
    /// </summary>
    public long ResumesMs(long afterMs)
    {
        long oldest = signal.Count - signal.Mask > signal.RunStart ? signal.Count - signal.Mask : signal.RunStart;
        long oldestMs = oldest < signal.Count ? signal.TimeUsAt(oldest) / 1000 : afterMs;
        return oldestMs > afterMs ? oldestMs : long.MaxValue;
    }

    /// <summary>Finds a frame's samples, and says whether they are there.</summary>
    public FrameSupply Locate(long frameMs)
    {
        Signal source = signal;
        long count = source.Count;
        if (count == source.RunStart || count == _awaitedAtCount)
        {
            return source.State == SensorState.Live ? FrameSupply.Awaited : FrameSupply.Missing;
        }

        long first = _firstSample = source.IndexAt((frameMs * 1000) + LookAheadUs + (SampleUs / 2));
        if (first + FrameSamples > count)
        {
            _awaitedAtCount = count;
            return source.State == SensorState.Live ? FrameSupply.Awaited : FrameSupply.Missing;
        }

        first -= HistorySamples;
        return first < source.RunStart || count - first > source.Mask ? FrameSupply.Missing : FrameSupply.Ready;
    }

    /// <summary>
    /// Filters the frame just located, and returns the sum of its bends. Slots whose bit is set in <paramref name="blanked"/> hold
    /// the last value.
    /// </summary>
    public int Filter(int slot, int blanked)
    {
        int[] samples = signal.Samples;
        int mask = signal.Mask;
        short[] wave = Wave;
        int[] bends = Bends;
        int at = (int)_firstSample;
        int early = samples[(at - 2) & mask];
        int late = samples[(at - 1) & mask];

        // The taps are (3 5 5 3) added to itself one slot later.
        int half = (3 * (samples[(at - 4) & mask] + late)) + (5 * (samples[(at - 3) & mask] + early));
        int carried = (3 * early) + (5 * late);
        int startTotal = _total;
        int total = startTotal;
        int baseline = _baseline;

        // After a gap the first slot is held too, which joins the new run to the old without a step.
        blanked |= IsLive ? 0 : 1;
        IsLive = true;

        // One test finds both rare cases: a value beyond the limit, and a frame with slots to hold.
        int plainSquare = blanked == 0 ? WaveLimit * WaveLimit : -1;

        // Frames divide the ring evenly, so none wraps.
        slot &= Grid.RingMask;
        for (int end = slot + Grid.FrameSlots; slot != end; slot++)
        {
            early = samples[at & mask];
            late = samples[(at + 1) & mask];
            at += 2;
            int smooth = half + (half = carried + (5 * early) + (3 * late));
            carried = (3 * early) + (5 * late);

            int value = (smooth - baseline) >> CountShift;
            if (value * value > plainSquare)
            {
                bool isHeld = (blanked & 1) != 0;
                blanked >>= 1;
                if (isHeld || value is > WaveLimit or < -WaveLimit)
                {
                    value = isHeld ? wave[(slot - 1) & Grid.RingMask] : value > 0 ? WaveLimit : -WaveLimit;
                    baseline = smooth - (value << CountShift);
                }
            }

            baseline += value << (CountShift - BaselineShift);
            wave[slot] = (short)value;

            int middle = (slot - BendSlots) & Grid.RingMask;
            int bend = (wave[middle] << 1) - value - wave[(middle - BendSlots) & Grid.RingMask];
            bends[middle] = total += bend < 0 ? -bend : bend;
        }

        _baseline = baseline;
        _total = total;
        return total - startTotal;
    }

    /// <summary>Fills a frame that has no samples with a flat line.</summary>
    public void Hold(int slot)
    {
        short value = Wave[(slot - 1) & Grid.RingMask];
        IsLive = false;
        for (int end = slot + Grid.FrameSlots; slot != end; slot++)
        {
            Wave[slot & Grid.RingMask] = value;
            Bends[(slot - BendSlots) & Grid.RingMask] = _total;
        }
    }
}
