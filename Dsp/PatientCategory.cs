namespace NanoMonitor.Dsp;

/// <summary>Sets the detectors' limits, the PRI's constants and the default alarm limits.</summary>
public enum PatientCategory
{
    Adult,
    Child,
    Neonate,
}
