namespace NanoMonitor.Dsp.Ecg;

/// <summary>One heartbeat, however many leads saw it.</summary>
public sealed class Beat
{
    /// <summary>The R peak, on the master clock.</summary>
    public long TimeMs;

    /// <summary>Since the previous beat; 0 if there was none, or a gap lies between.</summary>
    public int IntervalMs;

    /// <summary>From its lowest point to its highest after filtering, in the bigger of the leads that have a say.</summary>
    public int AmplitudeUv;

    public bool IsVentricular;

    /// <summary>A pacemaker pulse came just before it.</summary>
    public bool IsPaced;

    /// <summary>0 (as likely noise) to 100 (certainly a heartbeat).</summary>
    public int Quality;
}
