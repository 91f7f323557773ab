namespace NanoMonitor.Dsp.Rate;

/// <summary>Why a pulse rate replaces the ECG's. Rules 1 to 8 are the published ones, under their published numbers.</summary>
public enum SelectionRule
{
    /// <summary>It does not: the ECG stands.</summary>
    None,
    EcgRoseAbruptly,
    EcgFellAbruptly,
    EcgNoisyAndUnsteady,
    EcgOutlier,
    PacerCountedTwice,
    EcgLowAndErratic,
    EcgZero,
    EcgPastLimit,

    /// <summary>Ours: any convincing pulse stands in for a noisy or absent ECG, and a steady one for a doubtful, unsteady ECG.</summary>
    EcgUnreadable,
}
