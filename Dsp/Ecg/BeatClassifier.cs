namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// Tells ventricular beats from the rest: they are unlike the normal beat, broader and early. Also decides which template
/// is the normal one.
/// </summary>
internal sealed class BeatClassifier(TemplateLibrary library, DetectorLimits limits)
{
    // Each piece of evidence is a percentage, capped so that none is enough alone.
    private const int VentricularEvidence = 70;
    private const int MostUnlike = 65;
    private const int MostEarly = 30;
    private const int MostNarrower = 20;
    private const int MostWider = 40;
    private const int MostBulkier = 80;
    private const int BulkDivisor = 4;
    private const int InRunEvidence = 10;

    // With no slow beats to compare it with, a fast beat is judged by its own form.
    private const int WideMs = 112;
    private const int WideBulk = 160;

    private const int LearningBeats = 3;
    private const int Memory = 8;
    private const int LongestIntervalMs = 2000;

    // When a rival template becomes the normal one.
    private const int BroaderPercent = 20;
    private const int RivalEarlyPercent = 85;
    private const int RivalShare = TemplateLibrary.WholeShare / 8;
    private const int TachycardiaMs = 600;

    private int _normalIntervalMs = 800;
    private bool _wasVentricular;

    /// <summary>Learns a beat, and says whether it is ventricular.</summary>
    public bool Classify(Candidate candidate, Beat beat)
    {
        Template normal = library.Normal;
        int evidence = normal.Beats < LearningBeats ? -VentricularEvidence : EvidenceOf(candidate, beat.IntervalMs, normal);
        Template template = library.Learn(candidate, beat.IntervalMs);
        template.Evidence += (evidence - template.Evidence) / IntMath.Min(template.Beats, Memory);
        if (template != normal && Supersedes(template, normal, candidate))
        {
            library.MakeNormal(template);
        }

        // The template's record steadies the verdict on beats that are near the line.
        evidence = ((evidence + template.Evidence) / 2) + (_wasVentricular ? InRunEvidence : 0);
        bool isVentricular = !beat.IsPaced && ((template != library.Normal && evidence > 0) || IsWideAndFast(candidate, beat, template));
        if (!isVentricular && !_wasVentricular && beat.IntervalMs > 0)
        {
            _normalIntervalMs += (IntMath.Min(beat.IntervalMs, LongestIntervalMs) - _normalIntervalMs) / (normal.Beats < Memory ? 2 : Memory);
        }

        _wasVentricular = isVentricular;
        return isVentricular;
    }

    /// <summary>A wide, fast rhythm never becomes the normal one, however long it lasts.</summary>
    private static bool Supersedes(Template rival, Template normal, Candidate beat)
    {
        if (normal.Beats < LearningBeats)
        {
            return rival.Beats > normal.Beats;
        }

        if (rival.Share < RivalShare)
        {
            return false;
        }

        int broader = Wider(beat, rival.First, rival.Second, normal) + (Bulkier(beat, rival.First, rival.Second, normal) / 2);
        bool isEarly = rival.IntervalMs * 100 < normal.IntervalMs * RivalEarlyPercent;
        if (broader < -BroaderPercent && !isEarly)
        {
            return rival.Share * 4 > normal.Share;
        }

        return broader < BroaderPercent
            ? rival.Share > normal.Share * (isEarly ? 2 : 1)
            : rival.Share > normal.Share * 3 && (!isEarly || rival.IntervalMs > TachycardiaMs);
    }

    private static int Wider(Candidate beat, Outline first, Outline second, Template normal) =>
        beat.Mix(Scale.Excess(first.WidthMs, normal.First.WidthMs), Scale.Excess(second.WidthMs, normal.Second.WidthMs));

    private static int Bulkier(Candidate beat, Outline first, Outline second, Template normal) =>
        beat.Mix(Scale.Excess(first.Bulk, normal.First.Bulk), Scale.Excess(second.Bulk, normal.Second.Bulk));

    /// <summary>A likeness with the difference in size taken out.</summary>
    private static int Correlation(Outline beat, Outline normal, int likeness) => beat.Power == 0 || normal.Power == 0
        ? 100
        : IntMath.Clamp((int)(likeness * ((long)beat.Power + normal.Power) / 2 / IntMath.Sqrt((long)beat.Power * normal.Power)), -100, 100);

    private int EvidenceOf(Candidate beat, int intervalMs, Template normal)
    {
        Match match = beat.Normal;
        int correlation = beat.IsNormal
            ? match.Likeness
            : beat.Mix(Correlation(beat.First, normal.First, match.FirstLikeness), Correlation(beat.Second, normal.Second, match.SecondLikeness));
        int unlike = IntMath.Min(100 - ((correlation + match.Likeness) / 2), MostUnlike);
        int wider = IntMath.Clamp(Wider(beat, beat.First, beat.Second, normal), -MostNarrower, MostWider);
        int bulkier = IntMath.Clamp(Bulkier(beat, beat.First, beat.Second, normal), -MostNarrower, MostBulkier);
        int early = intervalMs == 0 ? 0 : IntMath.Clamp(100 - (intervalMs * 100 / _normalIntervalMs), 0, MostEarly);
        return unlike + wider + (bulkier / BulkDivisor) + early - VentricularEvidence;
    }

    private bool IsWideAndFast(Candidate candidate, Beat beat, Template template) =>
        !template.WasSlow && beat.IntervalMs > 0 && beat.IntervalMs < limits.WideTachycardiaMs && candidate.WidthMs >= WideMs &&
        candidate.Mix(candidate.First.Bulk, candidate.Second.Bulk) >= WideBulk;
}
