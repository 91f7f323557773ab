namespace NanoMonitor.Virtual.Patients;

public enum Rhythm
{
    Sinus,
    AtrialFibrillation,

    /// <summary>Every other beat is an early ventricular one, with a weak pulse.</summary>
    Bigeminy,

    /// <summary>Wide beats at the set rate, each with a reduced pulse.</summary>
    VentricularTachycardia,
    VentricularFibrillation,
    Asystole,
}
