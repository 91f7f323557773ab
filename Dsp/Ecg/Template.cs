namespace NanoMonitor.Dsp.Ecg;

/// <summary>The running average of one kind of beat that the patient shows.</summary>
internal sealed class Template
{
    public readonly Outline First = new();
    public readonly Outline Second = new();

    /// <summary>Beats averaged so far, counted up to 255; 0 if the template is unused.</summary>
    public int Beats;

    /// <summary>Its share of the last 32 or so beats, out of <see cref="TemplateLibrary.WholeShare"/>.</summary>
    public int Share;

    /// <summary>The running mean of the interval before its beats.</summary>
    public int IntervalMs;

    /// <summary>It has been seen many times at under 120 a minute.</summary>
    public bool WasSlow;

    /// <summary>It has long been the normal beat of a rhythm under 100 a minute.</summary>
    public bool WasNormal;

    /// <summary>How often one of its beats was ventricular and the normal beat came straight back.</summary>
    public int Ectopics;

    /// <summary>
    /// The running mean of the pause that follows its beats, beyond the interval before them, against the normal interval.
    /// </summary>
    public int PausePercent;

    /// <summary>The running mean of the evidence that its beats are ventricular.</summary>
    public int Evidence;

    /// <summary>The <see cref="Outline.Roughness"/> of the beats that have lately repeated it closely; 0 if the last did not.</summary>
    public int Roughness;
}
