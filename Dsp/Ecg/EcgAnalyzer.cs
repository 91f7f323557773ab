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

    /// <summary>Forgets what was learnt of the patient's beats.</summary>
    public void Restart(PatientCategory category, int mainsHz)
    {
    }

    /// <summary>Analyses the samples that have arrived.</summary>
    public void Process()
    {
    }
}
