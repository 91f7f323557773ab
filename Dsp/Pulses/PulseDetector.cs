using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Pulses;

/// <summary>Finds pulse onsets by slope sum in a signal of 50 samples a second.</summary>
public sealed class PulseDetector(Signal signal, PulseSignalKind kind)
{
    public readonly PulseLog Pulses = new();

    /// <summary>Every pulse that began before this time is in <see cref="Pulses"/>. It stands still while the signal is not live.</summary>
    public long AnalysedToMs;

    /// <summary>The pulse regularity index at the latest detection, 0 to 1000.</summary>
    public int PriPermille;

    /// <summary>Forgets what was learnt of the patient's pulse.</summary>
    public void Restart(PatientCategory category)
    {
    }

    /// <summary>Analyses the samples that have arrived.</summary>
    public void Process()
    {
    }
}
