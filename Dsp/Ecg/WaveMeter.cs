namespace NanoMonitor.Dsp.Ecg;

/// <summary>Measures how much the last second of one lead looks like a continuous oscillation. It reads every other slot.</summary>
internal sealed class WaveMeter(LeadFilter filter)
{
    public const int BlockSlots = 48;

    /// <summary>The mean distance from the baseline.</summary>
    public int SwingUv;

    /// <summary>
    /// The squared mean slope over the mean squared slope, in per cent: 81 for a sine, 64 for noise, under 40 with QRS complexes.
    /// </summary>
    public int Duty;

    /// <summary>What is left when the wave is added to itself half a period later, in per cent: 0 for a sine, about 70 for noise.</summary>
    public int Leak;

    /// <summary>Of the sine that has the same ratio of slope to swing.</summary>
    public int PeriodMs = 200;

    private const int Points = BlockSlots / 2;
    private const int LeastPeriodMs = 60;
    private const int MostPeriodMs = 700;

    // 2π times the 20 ms over which a slope is taken.
    private const int PeriodPerRatioMs = 126;

    private int _endSlot;
    private int _swing;
    private int _travel;
    private int _power;
    private int _residue;

    /// <summary>Takes in the block that ends before a slot, and measures it with the one before. Returns the swing.</summary>
    public int Measure(int endSlot)
    {
        if (!filter.IsLive)
        {
            return SwingUv = 0;
        }

        short[] wave = filter.Wave;
        int halfPeriod = (PeriodMs + Grid.SlotMs) / (2 * Grid.SlotMs);
        int slot = endSlot - BlockSlots;
        int last = wave[(slot - 2) & Grid.RingMask];
        int swing = 0;
        int travel = 0;
        int power = 0;
        int residue = 0;
        for (; slot != endSlot; slot += 2)
        {
            int value = wave[slot & Grid.RingMask];
            int slope = value - last;
            int sum = value + wave[(slot - halfPeriod) & Grid.RingMask];
            swing += value < 0 ? -value : value;
            travel += slope < 0 ? -slope : slope;
            power += slope * slope;
            residue += sum < 0 ? -sum : sum;
            last = value;
        }

        if (endSlot - _endSlot != BlockSlots)
        {
            // The block before was not measured, so this one stands for both.
            Keep(endSlot, swing, travel, power, residue);
        }

        int swings = swing + _swing + 1;
        int travels = travel + _travel + 1;
        SwingUv = swings * LeadFilter.MicrovoltsPerCount / (2 * Points);
        Duty = (int)((long)travels * travels * 100 / (((long)power + _power + 1) * 2 * Points));
        Leak = (residue + _residue) * 50 / swings;
        PeriodMs = IntMath.Clamp(swings * PeriodPerRatioMs / travels, LeastPeriodMs, MostPeriodMs);
        Keep(endSlot, swing, travel, power, residue);
        return SwingUv;
    }

    private void Keep(int endSlot, int swing, int travel, int power, int residue)
    {
        _endSlot = endSlot;
        _swing = swing;
        _travel = travel;
        _power = power;
        _residue = residue;
    }
}
