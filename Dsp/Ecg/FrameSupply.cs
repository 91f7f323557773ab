namespace NanoMonitor.Dsp.Ecg;

/// <summary>Whether a lead has the samples of a frame.</summary>
internal enum FrameSupply
{
    Ready,

    /// <summary>The lead is live, and they have not all arrived.</summary>
    Awaited,

    /// <summary>They never will.</summary>
    Missing,
}
