namespace NanoMonitor.Dsp.Ecg;

/// <summary>Finds the peaks of the leads' combined QRS energy that have no higher peak within the refractory time.</summary>
internal sealed class PeakPicker(LeadPair leads, int refractorySlots)
{
    /// <summary>The height of a typical beat.</summary>
    public const int Typical = 256;

    /// <summary>The peak that <see cref="Scan"/> found.</summary>
    public int PeakSlot;

    // The picker works in steps of two slots, and is this far behind the newest.
    private const int LagSlots = LeadFilter.BendSlots + Lead.OuterSlots;
    private const int OuterSteps = Lead.OuterSlots / 2;
    private const int InnerSteps = 2;
    private const int StepMask = 7;

    // Twenty bends of 16,380, at the greatest gain, stay under 2^31.
    private const int GainShift = 12;
    private const int LeastHeight = (Typical / 10) << GainShift;

    // Both flanks of a wave of tachycardia make a peak. The later must be a quarter higher to win, or neither ever would.
    private const int FlankSlots = 12;
    private const int FlankShift = 2;

    // The running total of the weighted bends, by step. It wraps.
    private readonly int[] _totals = new int[StepMask + 1];
    private int _last;
    private bool _isRising;
    private int _heldHeight;
    private int _heldSlot;

    /// <summary>No peak before this slot is still to come.</summary>
    public int PickedToSlot => _heldHeight != 0 ? _heldSlot : leads.Slot - LagSlots - 2;

    /// <summary>Goes through the latest frame. True if a peak has become final.</summary>
    public bool Scan()
    {
        Lead first = leads.First;
        Lead second = leads.Second;
        int[] firstBends = first.Filter.Bends;
        int[] secondBends = second.Filter.Bends;
        int[] totals = _totals;
        int firstGain = (first.Weight << GainShift) / first.Level;
        int secondGain = (second.Weight << GainShift) / second.Level;
        int end = leads.Slot - LagSlots;
        int slot = end - Grid.FrameSlots;
        int at = (slot + Lead.OuterSlots - 2) & Grid.RingMask;
        int weighted = (firstBends[at] * firstGain) + (secondBends[at] * secondGain);
        int offset = totals[((slot >> 1) + OuterSteps - 1) & StepMask] - weighted;
        int last = _last;
        bool isRising = _isRising;
        bool found = false;
        for (; slot != end; slot += 2)
        {
            at = (at + 2) & Grid.RingMask;
            int step = slot >> 1;
            int total = totals[(step + OuterSteps) & StepMask] = (firstBends[at] * firstGain) + (secondBends[at] * secondGain) + offset;
            int height = total - totals[(step - OuterSteps) & StepMask] +
                totals[(step + InnerSteps) & StepMask] - totals[(step - InnerSteps) & StepMask];
            if (height > last)
            {
                isRising = true;
            }
            else if (isRising)
            {
                isRising = false;
                Hold(slot - 2, last);
            }

            last = height;
            if (_heldHeight != 0 && slot - _heldSlot >= refractorySlots)
            {
                PeakSlot = _heldSlot;
                _heldHeight = 0;
                found = true;
            }
        }

        _last = last;
        _isRising = isRising;
        return found;
    }

    private void Hold(int slot, int height)
    {
        if (height > LeastHeight && height > _heldHeight + (slot - _heldSlot >= FlankSlots ? _heldHeight >> FlankShift : 0))
        {
            _heldHeight = height;
            _heldSlot = slot;
        }
    }
}
