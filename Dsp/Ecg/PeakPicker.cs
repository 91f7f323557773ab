namespace NanoMonitor.Dsp.Ecg;

/// <summary>Finds the peaks of the leads' combined QRS energy that have no higher peak within the refractory time.</summary>
internal sealed class PeakPicker(LeadPair leads, int refractorySlots)
{
    /// <summary>The height of a typical beat.</summary>
    public const int Typical = 256;

    /// <summary>The picker is this far behind the newest slot.</summary>
    public const int LagSlots = LeadFilter.BendSlots + Lead.OuterSlots;

    /// <summary>The peak that <see cref="Scan"/> found.</summary>
    public int PeakSlot;

    private const int LeastHeight = Typical / 10;
    private const int GainShift = 8;

    private int _last;
    private bool _isRising;
    private int _heldHeight;
    private int _heldSlot;

    /// <summary>No peak before this slot is still to come.</summary>
    public int PickedToSlot => _heldHeight != 0 ? _heldSlot : leads.Slot - LagSlots - 2;

    /// <summary>Looks at every other slot of the latest frame. True if a peak has become final.</summary>
    public bool Scan()
    {
        Lead first = leads.First;
        Lead second = leads.Second;
        int firstGain = (first.Weight << GainShift << 4) / first.Level;
        int secondGain = (second.Weight << GainShift << 4) / second.Level;
        bool found = false;
        int end = leads.Slot - LagSlots;
        for (int slot = end - Grid.FrameSlots; slot != end; slot += 2)
        {
            int height = ((first.EnergyAt(slot) * firstGain) + (second.EnergyAt(slot) * secondGain)) >> (GainShift + 4);
            if (height > _last)
            {
                _isRising = true;
            }
            else if (_isRising)
            {
                _isRising = false;
                if (_last > _heldHeight && _last > LeastHeight)
                {
                    _heldHeight = _last;
                    _heldSlot = slot - 2;
                }
            }

            _last = height;
            if (_heldHeight != 0 && slot - _heldSlot >= refractorySlots)
            {
                PeakSlot = _heldSlot;
                _heldHeight = 0;
                found = true;
            }
        }

        return found;
    }
}
