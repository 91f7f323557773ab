namespace NanoMonitor.Dsp.Ecg;

/// <summary>Tells ventricular beats from the rest, and keeps track of which template is the normal beat.</summary>
internal sealed class BeatClassifier(TemplateLibrary library)
{
    /// <summary>The running mean interval between two beats that are not ventricular.</summary>
    public int NormalIntervalMs = 800;

    /// <summary>Of the latest beat: above 0 it is ventricular.</summary>
    public int Evidence;
    public int FirstCorrelation;
    public int SecondCorrelation;
    public Template? Template;

    private bool _wasVentricular;
    private int _lastIntervalMs;

    public bool Classify(Candidate beat, int intervalMs)
    {
        Template normal = library.Normal;
        int first = FirstCorrelation = Correlation(beat.First, normal.First, beat.Normal.FirstLikeness);
        int second = SecondCorrelation = Correlation(beat.Second, normal.Second, beat.Normal.SecondLikeness);
        int unlike = 100 - IntMath.Max((beat.Mix(first, second) + beat.Normal.Likeness) / 2, 35);
        int wider = beat.Mix(Excess(beat.First.WidthMs, normal.First.WidthMs), Excess(beat.Second.WidthMs, normal.Second.WidthMs));
        int bulkier = beat.Mix(Excess(beat.First.Bulk, normal.First.Bulk), Excess(beat.Second.Bulk, normal.Second.Bulk));
        int early = intervalMs == 0 ? 0 : IntMath.Clamp(100 - (intervalMs * 100 / NormalIntervalMs), 0, 30);
        int evidence = normal.Beats < 3 ? -100 : unlike + IntMath.Clamp(wider, -20, 40) + (IntMath.Clamp(bulkier, -20, 80) / 4) + early - 68;

        Template template = Template = library.Learn(beat, intervalMs);
        template.Evidence = template.Beats == 1 ? evidence : template.Evidence + ((evidence - template.Evidence) / IntMath.Min(template.Beats, 8));
        Evidence = evidence = ((evidence + template.Evidence) / 2) + (_wasVentricular ? 10 : 0);
        if (template != normal && Supersedes(template, normal, beat))
        {
            library.MakeNormal(template);
            template.Evidence = -100;
        }

        bool isVentricular = template != library.Normal && evidence > 0;
        if (!isVentricular && !_wasVentricular && intervalMs > 0)
        {
            NormalIntervalMs += (IntMath.Min(intervalMs, 2000) - NormalIntervalMs) / (normal.Beats < 8 ? 2 : 8);
        }

        _wasVentricular = isVentricular;
        _lastIntervalMs = intervalMs;
        return isVentricular;
    }

    private static bool Supersedes(Template rival, Template normal, Candidate beat)
    {
        int wider = beat.Mix(Excess(rival.First.WidthMs, normal.First.WidthMs), Excess(rival.Second.WidthMs, normal.Second.WidthMs));
        int bulkier = beat.Mix(Excess(rival.First.Bulk, normal.First.Bulk), Excess(rival.Second.Bulk, normal.Second.Bulk));
        int broader = wider + (bulkier / 2);
        bool isEarly = rival.IntervalMs * 100 < normal.IntervalMs * 85;
        if (normal.Beats < 3)
        {
            return rival.Beats > normal.Beats;
        }

        if (rival.Beats < 3)
        {
            return false;
        }

        if (broader < -20 && !isEarly)
        {
            return rival.Share * 4 > normal.Share && rival.Beats > 4;
        }

        if (broader < 20)
        {
            return rival.Share > normal.Share * (isEarly ? 2 : 1);
        }

        return rival.Share > normal.Share * 3 && (rival.IntervalMs > 600 || !isEarly);
    }

    /// <summary>By how much one value exceeds another, in per cent of their mean.</summary>
    private static int Excess(int value, int reference) => value == 0 || reference == 0 ? 0 : (value - reference) * 200 / (value + reference);

    /// <summary>A likeness with the difference in size taken out.</summary>
    private static int Correlation(Outline beat, Outline normal, int likeness) => beat.Power == 0 || normal.Power == 0
        ? 100
        : IntMath.Clamp((int)(likeness * ((long)beat.Power + normal.Power) / 2 / IntMath.Sqrt((long)beat.Power * normal.Power)), -100, 100);
}
