namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// Decides when another template takes over as the normal beat. A narrower one does so soon, and a like one once it is the commoner.
/// One that looks ventricular needs about 50 beats in a row, or a slow rhythm after the normal beat has long been gone. A tachycardia
/// that is very fast, started abruptly or came from a known focus never does.
/// </summary>
internal static class Succession
{
    /// <summary>Until the normal template has this many beats, it is only the first that came.</summary>
    public const int LearningBeats = 3;

    /// <summary>So many isolated ventricular beats of one shape make it a known focus.</summary>
    public const int KnownEctopics = 4;

    private const int NarrowerPercent = 45;
    private const int BroaderPercent = 20;
    private const int EarlyPercent = 85;

    // Of TemplateLibrary.WholeShare.
    private const int ForgottenShare = 128;
    private const int RivalShare = 512;
    private const int DominantShare = 3200;
    private const int NarrowerShareFactor = 4;

    /// <summary>Whether the template that a beat has just joined is now the normal one.</summary>
    public static bool IsDue(Template rival, Template normal, Candidate beat, DetectorLimits limits)
    {
        if (normal.Beats < LearningBeats)
        {
            return rival.Beats > normal.Beats;
        }

        if (rival.Share < RivalShare)
        {
            return false;
        }

        int broader = beat.Mix(rival.First.BroaderThan(normal.First), rival.Second.BroaderThan(normal.Second));
        if (rival.IntervalMs < limits.WideTachycardiaMs && (beat.WidthMs >= DetectorLimits.WideMs || broader > BroaderPercent))
        {
            return false;
        }

        bool isEarly = rival.IntervalMs * 100 < normal.IntervalMs * EarlyPercent;
        if (broader < -NarrowerPercent && (!isEarly || normal.Share < RivalShare))
        {
            return rival.Share * NarrowerShareFactor > normal.Share;
        }

        if (rival.Evidence <= 0 && broader < BroaderPercent)
        {
            return rival.Share > normal.Share * (isEarly ? 2 : 1);
        }

        return rival.IntervalMs > DetectorLimits.TachycardiaMs
            ? rival.Share > DominantShare || normal.Share < ForgottenShare
            : rival.Share > DominantShare && !isEarly && rival.Ectopics < KnownEctopics;
    }
}
