namespace NanoMonitor.Dsp.Pulses;

/// <summary>One detection on the pleth or the arterial pressure.</summary>
public sealed class Pulse
{
    /// <summary>The foot of the upstroke, on the master clock.</summary>
    public long OnsetMs;

    /// <summary>Since the previous real pulse, up to 6 s; 0 if there was none, a gap lies between, or this one is forced.</summary>
    public int IntervalMs;

    /// <summary>Foot to peak. Pleth: parts per million of the light level. Arterial: 0.1 mmHg.</summary>
    public int Amplitude;

    /// <summary>The steepest fall of the pulse before, over its steepest rise: about 500 for a heartbeat, and at most 1000.</summary>
    public int SymmetryPermille;

    /// <summary>No pulse: a marker that 2 s passed without one.</summary>
    public bool IsForced;

    /// <summary>How much it is sized and shaped like a real pulse: 0 to 100. Under 50 is no evidence of a heartbeat.</summary>
    public int Quality;

    /// <summary>
    /// The same, but a slow pulse may rise slowly, as a simulator's does. Enough for SpO2, and no evidence against an arrest.
    /// </summary>
    public int LenientQuality;
}
