namespace NanoMonitor.Dsp.Ecg;

/// <summary>Labels each beat from its own <see cref="VentricularEvidence"/>, that of its template, and the rhythm around it.</summary>
internal sealed class BeatClassifier(TemplateLibrary library, DetectorLimits limits)
{
    private const int InRunEvidence = 10;

    // A new shape that keeps the old rhythm is a change of posture, lead or conduction.
    private const int PunctualPercent = 10;
    private const int PunctualEvidence = 25;

    // A premature beat that only nearly fits is kept out of the normal template, which would otherwise grow to fit it.
    private const int SuspectEarlyPercent = 20;
    private const int SuspectEvidence = -60;

    // A broad escape rhythm can take over as the normal beat. A far narrower beat is then one that is conducted again.
    private const int NarrowerPercent = 20;
    private const int FarNarrowerPercent = 60;

    // With no slow beats to compare it with, a fast beat is judged by its own form.
    private const int WideBulk = 160;

    private const int Memory = 8;
    private const int PauseMemory = 4;
    private const int MostPausePercent = 40;
    private const int LongestIntervalMs = 2000;

    private int _normalIntervalMs = 800;
    private Template? _last;
    private int _lastIntervalMs;
    private bool _wasVentricular;
    private bool _wasStrangeButPunctual;

    /// <summary>Learns a beat, and says whether it is ventricular.</summary>
    public bool Classify(Candidate candidate, Beat beat)
    {
        Template normal = library.Normal;
        int intervalMs = beat.IntervalMs;
        int earlyPercent = intervalMs == 0 ? 0 : 100 - (intervalMs * 100 / _normalIntervalMs);
        int evidence = EvidenceOf(candidate, earlyPercent, normal);
        bool isSuspect =
            earlyPercent > SuspectEarlyPercent && evidence > SuspectEvidence && normal.Beats > Memory && candidate.Best.Template == normal;
        Template template = library.Learn(candidate, intervalMs, isSuspect);
        template.Evidence += (evidence - template.Evidence) / IntMath.Min(template.Beats, Memory);
        if (template != normal && Succession.IsDue(template, normal, candidate, limits))
        {
            library.MakeNormal(template);
        }

        // The template's record steadies the verdict on beats that are near the line.
        bool isOfNormal = template == library.Normal;
        evidence = ((evidence + template.Evidence) / 2) + (_wasVentricular ? InRunEvidence : 0);
        bool isVentricular = !beat.IsPaced && ((!isOfNormal && evidence > 0) || IsWideAndFast(candidate, intervalMs, template));
        if (!isVentricular && !_wasVentricular && intervalMs > 0 && (isOfNormal || earlyPercent < VentricularEvidence.PrematurePercent))
        {
            _normalIntervalMs += (IntMath.Min(intervalMs, LongestIntervalMs) - _normalIntervalMs) / (normal.Beats < Memory ? 2 : Memory);
        }

        if (_last != normal && _last != null && candidate.IsNormal)
        {
            NoteReturnToNormal(_last, intervalMs);
        }

        _last = template;
        _lastIntervalMs = intervalMs;
        _wasVentricular = isVentricular;
        return isVentricular;
    }

    private int EvidenceOf(Candidate candidate, int earlyPercent, Template normal)
    {
        bool isStrangeButPunctual = earlyPercent is > -PunctualPercent and < PunctualPercent && !candidate.IsNormal;
        int evidence =
            normal.Beats < Succession.LearningBeats ? VentricularEvidence.None : VentricularEvidence.Of(candidate, earlyPercent, normal);
        evidence -= isStrangeButPunctual && _wasStrangeButPunctual ? PunctualEvidence : 0;
        _wasStrangeButPunctual = isStrangeButPunctual;
        if (evidence > 0 && library.HasFormerNormal)
        {
            int broader = candidate.Mix(candidate.First.BroaderThan(normal.First), candidate.Second.BroaderThan(normal.Second));
            evidence -= Scale.Percent(-broader, NarrowerPercent, FarNarrowerPercent);
        }

        return evidence;
    }

    private void NoteReturnToNormal(Template ectopic, int intervalMs)
    {
        ectopic.Ectopics += _wasVentricular && ectopic.Ectopics < Succession.KnownEctopics ? 1 : 0;
        if (intervalMs > 0 && _lastIntervalMs > 0)
        {
            int pausePercent = IntMath.Clamp((intervalMs - _lastIntervalMs) * 100 / _normalIntervalMs, 0, MostPausePercent);
            ectopic.PausePercent += (pausePercent - ectopic.PausePercent) / IntMath.Min(ectopic.Beats, PauseMemory);
        }
    }

    private bool IsWideAndFast(Candidate candidate, int intervalMs, Template template) =>
        !template.WasSlow && intervalMs > 0 && intervalMs < limits.WideTachycardiaMs && candidate.WidthMs >= DetectorLimits.WideMs &&
        candidate.Bulk >= WideBulk;
}
