namespace NanoMonitor.Dsp.Ecg;

/// <summary>What one lead shows on its own.</summary>
public sealed class LeadReport
{
    /// <summary>Over the last few seconds: 0 (noise, flat or absent) to 100 (clean). Under 50 counts as noisy.</summary>
    public int Quality;

    /// <summary>The lead's own detections, before the leads are merged.</summary>
    public long BeatCount;
    public long LastBeatMs;

    /// <summary>Between its last two detections; 0 if a gap lies between.</summary>
    public int LastIntervalMs;
}
