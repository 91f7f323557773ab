namespace NanoMonitor.Dsp.Ecg;

/// <summary>The pieces that the analysis is cut into.</summary>
internal enum AnalysisStep
{
    /// <summary>Filter a frame of both leads and look for a peak.</summary>
    Frame,

    /// <summary>Find a candidate's centre, and trace it in the first lead.</summary>
    MeasureFirst,
    MeasureSecond,

    /// <summary>Compare it with one template.</summary>
    Match,

    /// <summary>Classify a beat, learn it and log it.</summary>
    Record,

    /// <summary>Look for fibrillation, and rate the leads.</summary>
    Rhythm,
}
