using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Ecg;

/// <summary>Turns up to two ECG leads (µV, 200 samples a second) into classified beats and the ventricular rhythms.</summary>
public sealed class EcgAnalyzer(Signal firstLead, Signal secondLead, PaceMarks paceMarks)
{
    public readonly BeatLog Beats = new();
    public readonly LeadReport[] Leads = [new(), new()];

    /// <summary>Every plainly visible beat before this time is in <see cref="Beats"/>. It stands still while no lead is live.</summary>
    public long AnalysedToMs;

    /// <summary>The quality of the better lead.</summary>
    public int Quality;

    /// <summary>The ECG has looked like ventricular fibrillation or flutter for 4 s, and still does.</summary>
    public bool IsFibrillating;

    /// <summary>The ECG shows five ventricular beats in a row at over 100 a minute, and that rhythm has not ended.</summary>
    public bool IsVentricularTachycardia;

    /// <summary>When the fibrillation or tachycardia began.</summary>
    public long VentricularSinceMs;

    /// <summary>How sure the ECG alone is of it: 0 (could well be artefact) to 100.</summary>
    public int VentricularConfidence;

    private const int LagMs = 280;

    private LeadPair _leads = new(firstLead, secondLead, paceMarks);
    private PeakPicker? _picker;
    private int _lastSlot;
    private int _lastHeight;
    private int _meanSlots = 80;
    private int _spareSlot;
    private int _spareHeight;

    /// <summary>Forgets what was learnt of the patient's beats.</summary>
    public void Restart(PatientCategory category, int mainsHz)
    {
        _leads = new LeadPair(firstLead, secondLead, paceMarks) { SlotTimeMs = _leads.SlotTimeMs };
        _picker = new PeakPicker(_leads, category == PatientCategory.Adult ? 18 : 14);
        Leads[0] = _leads.First.Report;
        Leads[1] = _leads.Second.Report;
        _lastSlot = -1000;
        _spareHeight = 0;
    }

    /// <summary>Analyses the samples that have arrived.</summary>
    public void Process()
    {
        while (_picker != null && _leads.Advance())
        {
            if (_picker.Scan())
            {
                Judge(_picker.PeakSlot);
            }

            if (_spareHeight > 0 && _leads.Slot - _lastSlot > (_meanSlots * 3 / 2) + 28)
            {
                Accept(_spareSlot, _spareHeight);
            }

            AnalysedToMs = _leads.SlotTimeMs - LagMs;
            Leads[0].Quality = IntMath.Min(100, _leads.First.Clarity);
            Leads[1].Quality = IntMath.Min(100, _leads.Second.Clarity);
            Quality = IntMath.Max(Leads[0].Quality, Leads[1].Quality);
        }
    }

    private void Judge(int slot)
    {
        Lead first = _leads.First;
        Lead second = _leads.Second;
        int height = (first.EnergyAt(slot) * first.Weight / first.Level) + (second.EnergyAt(slot) * second.Weight / second.Level);
        int noise = (first.Noise * first.Weight / first.Level) + (second.Noise * second.Weight / second.Level);
        if (IntMath.Max(first.AmplitudeAt(slot), second.AmplitudeAt(slot)) < 160 || (slot - _lastSlot < 36 && height < _lastHeight / 2))
        {
            return;
        }

        if (height > 90 + noise)
        {
            Accept(slot, height);
        }
        else if (height > 45 && height > _spareHeight && slot - _lastSlot >= 36)
        {
            _spareSlot = slot;
            _spareHeight = height;
        }
    }

    private void Accept(int slot, int height)
    {
        bool followsOn = _lastSlot - _leads.RunStartSlot >= 0;
        Beat beat = Beats.Add();
        beat.TimeMs = _leads.TimeMsAt(slot);
        beat.IntervalMs = followsOn ? (slot - _lastSlot) * Grid.SlotMs : 0;
        beat.IsPaced = _leads.Pacing.Precedes(beat.TimeMs);
        beat.Quality = Quality;
        _leads.First.Learn(slot, beat.TimeMs, followsOn);
        _leads.Second.Learn(slot, beat.TimeMs, followsOn);
        _meanSlots += (IntMath.Min(slot - _lastSlot, 150) - _meanSlots) / 4;
        _lastSlot = slot;
        _lastHeight = height;
        _spareHeight = 0;
    }
}
