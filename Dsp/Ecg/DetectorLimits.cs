namespace NanoMonitor.Dsp.Ecg;

/// <summary>The detector's limits that depend on the patient's age. Only the adult ones have been tried on many recordings.</summary>
internal sealed class DetectorLimits(PatientCategory category)
{
    /// <summary>Shorter intervals are over 100 a minute.</summary>
    public const int TachycardiaMs = 600;

    /// <summary>An <see cref="Outline.WidthMs"/> that few conducted beats reach.</summary>
    public const int WideMs = 112;

    /// <summary>Two beats are at least this far apart: enough for 300 a minute in an adult, and 350 in a child.</summary>
    public readonly int RefractorySlots = category == PatientCategory.Adult ? 18 : 14;

    /// <summary>A small wave within this time of a beat is its T wave.</summary>
    public readonly int TWaveMs = category switch { PatientCategory.Adult => 360, PatientCategory.Child => 320, _ => 260 };

    /// <summary>The most <see cref="Candidate.Spikiness"/> that a QRS can have. A small heart's is narrower.</summary>
    public readonly int Spikiness = category == PatientCategory.Adult ? 120 : 170;

    /// <summary>Wide beats at shorter intervals than this are ventricular, unless the same beats were seen at a slow rate.</summary>
    public readonly int WideTachycardiaMs = category == PatientCategory.Adult ? 400 : 300;
}
