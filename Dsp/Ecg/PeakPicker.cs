namespace NanoMonitor.Dsp.Ecg;

/// <summary>Finds the peaks of the leads' combined QRS energy that have no higher peak within the refractory time.</summary>
internal sealed class PeakPicker(LeadPair leads, int refractorySlots)
{
    /// <summary>The height of a typical beat.</summary>
    public const int Typical = 256;

    /// <summary>The peak that <see cref="Scan"/> found.</summary>
    public int PeakSlot;

    /// <summary>No peak before this slot is still to come.</summary>
    public int PickedToSlot = leads.Slot - LagSlots - StepSlots;

    // The picker works in steps of two slots, and is this far behind the newest.
    private const int StepSlots = 2;
    private const int LagSlots = LeadFilter.BendSlots + Lead.OuterSlots;

    // A height is the bends within 60 ms, those within 40 ms counted twice: the sum of two windows of this length, a step apart.
    private const int WindowSlots = 10;
    private const int SumMask = 15;

    // Twenty bends of 16,380, at the greatest gain, stay under 2^31.
    private const int GainShift = 12;
    private const int LeastHeight = (Typical / 10) << GainShift;

    // Both flanks of a wave of tachycardia make a peak. The later must be a quarter higher to win, or neither ever would.
    private const int FlankSlots = 12;
    private const int FlankShift = 2;

    // The running total of the weighted bends, and the sums of each two in a row, by slot. They wrap.
    private readonly int[] _sums = new int[SumMask + 1];
    private int _total;
    private int _lastHeight;
    private bool _isRising;
    private int _heldHeight;
    private int _heldSlot;

    /// <summary>Goes through the latest frame. True if a peak has become final.</summary>
    public bool Scan()
    {
        Lead first = leads.First;
        Lead second = leads.Second;
        int[] firstBends = first.Filter.Bends;
        int[] secondBends = second.Filter.Bends;
        int[] sums = _sums;
        int firstGain = (first.Weight << GainShift) / first.Level;
        int secondGain = (second.Weight << GainShift) / second.Level;
        int end = leads.Slot - LagSlots;
        int slot = end - Grid.FrameSlots;
        int at = (slot + Lead.OuterSlots - StepSlots) & Grid.RingMask;
        int total = _total;
        int offset = total - (firstBends[at] * firstGain) - (secondBends[at] * secondGain);
        int finalSlot = _heldSlot + refractorySlots;
        int last = _lastHeight;
        bool isRising = _isRising;
        bool found = false;
        for (; slot != end; slot += StepSlots)
        {
            at = (at + StepSlots) & Grid.RingMask;
            int sum = total + (total = (firstBends[at] * firstGain) + (secondBends[at] * secondGain) + offset);
            sums[at & SumMask] = sum;
            int height = sum - sums[(at - WindowSlots) & SumMask];
            if (height > last)
            {
                isRising = true;
            }
            else if (isRising)
            {
                isRising = false;
                finalSlot = last > LeastHeight ? Hold(slot - StepSlots, last) : finalSlot;
            }

            last = height;
            if (slot == finalSlot && _heldHeight != 0)
            {
                PeakSlot = _heldSlot;
                _heldHeight = 0;
                found = true;
            }
        }

        _total = total;
        _lastHeight = last;
        _isRising = isRising;
        PickedToSlot = _heldHeight != 0 ? _heldSlot : end - StepSlots;
        return found;
    }

    /// <summary>Keeps a peak if it beats the one held. Returns the slot at which the one held will be final.</summary>
    private int Hold(int slot, int height)
    {
        if (height > _heldHeight + (slot - _heldSlot >= FlankSlots ? _heldHeight >> FlankShift : 0))
        {
            _heldHeight = height;
            _heldSlot = slot;
        }

        return _heldSlot + refractorySlots;
    }
}
