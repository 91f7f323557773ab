namespace NanoMonitor.Dsp.Ecg;

/// <summary>How likely a candidate is to be a heartbeat.</summary>
internal enum Grade
{
    None,

    /// <summary>Counts only if the rhythm would otherwise miss a beat.</summary>
    Doubtful,

    /// <summary>Counts unless a better one follows so closely that this was its P wave.</summary>
    Probable,

    /// <summary>Counts at once.</summary>
    Plain,
}
