namespace NanoMonitor.Dsp.Ecg;

/// <summary>The kinds of beat that the patient has shown lately, and which of them is the normal one.</summary>
internal sealed class TemplateLibrary
{
    public const int Capacity = 6;
    public const int WholeShare = 4096;

    /// <summary>A beat at least this like a template belongs to it.</summary>
    public const int SameLikeness = 82;

    private const int GoodEnoughLikeness = 88;

    // A template that fits this well has little to learn, and learns only this often.
    private const int FittingLikeness = 90;
    private const int BlendEveryMs = 2800;

    // A beat of about the normal width can be a slot or two out and still be the normal one.
    private const int NearWidthPercent = 130;

    // A lead no more like its template than this, and twice its size or more, is not learnt from.
    private const int UnlikeLikeness = 50;
    private const int SlowIntervalMs = 500;
    private const int ShareShift = 5;
    private const int MatureBeats = 8;
    private const int EstablishedBeats = 32;

    // Kept in order: the normal template first, and then the rest as they were last used.
    private readonly Template[] _templates = new Template[Capacity];
    private readonly Match _trial = new();
    private int _sinceBlendMs;

    // Never reused, so that it outlasts the passing shapes of noise and fibrillation.
    private Template? _formerNormal;

    public TemplateLibrary()
    {
        for (int i = 0; i < Capacity; i++)
        {
            _templates[i] = new Template();
        }
    }

    public Template Normal => _templates[0];

    /// <summary>Another shape was long the normal beat before this one.</summary>
    public bool HasFormerNormal => _formerNormal != null;

    /// <summary>Compares a candidate with one template. False when there is no point in trying further ones.</summary>
    public bool Compare(Candidate candidate, int rank)
    {
        Template template = _templates[rank];
        if (template.Beats == 0)
        {
            return false;
        }

        Match match = rank == 0 ? candidate.Normal : _trial;
        match.Compare(candidate, template,
            rank == 0 && candidate.WidthMs * 100 < candidate.Mix(template.First.WidthMs, template.Second.WidthMs) * NearWidthPercent);
        if (rank == 0 || match.Likeness > candidate.Best.Likeness)
        {
            candidate.Best.CopyFrom(match);
        }

        return rank < Capacity - 1 && match.Likeness < GoodEnoughLikeness;
    }

    /// <summary>Averages a beat into its template, or starts a new one if it fits none or is to be kept apart, and returns it.</summary>
    public Template Learn(Candidate beat, int intervalMs, bool isKeptApart)
    {
        Match match = beat.Best;
        Template? template = match.Template;
        if (template == null || isKeptApart || match.Likeness < SameLikeness)
        {
            template = LeastUsed();
            template.Beats = template.Ectopics = template.PausePercent = template.Share = template.First.Power = template.Second.Power = 0;
            template.IntervalMs = intervalMs;
            template.Roughness = 0;
            template.WasSlow = template.WasNormal = false;
        }

        int shift = template.Beats == 0 ? 0 : match.ShiftSlots;
        int rateShift = template.Beats >= MatureBeats ? 3 : template.Beats >= 3 ? 2 : 1;
        _sinceBlendMs += intervalMs;
        if (template.Beats < MatureBeats || match.Likeness < FittingLikeness || _sinceBlendMs >= BlendEveryMs)
        {
            _sinceBlendMs = 0;
            Blend(template.First, beat.First, shift, rateShift, match.FirstLikeness);
            Blend(template.Second, beat.Second, shift, rateShift, match.SecondLikeness);
        }

        template.IntervalMs +=
            intervalMs == 0 ? 0 : template.IntervalMs == 0 ? intervalMs : (intervalMs - template.IntervalMs) >> rateShift;
        template.Beats = IntMath.Min(template.Beats + 1, byte.MaxValue);
        template.WasSlow |= template.Beats >= MatureBeats && template.IntervalMs > SlowIntervalMs;
        foreach (Template each in _templates)
        {
            each.Share -= each.Share >> ShareShift;
        }

        template.Share += WholeShare >> ShareShift;
        if (template != Normal)
        {
            MoveTo(1, template);
        }
        else
        {
            template.WasNormal |= template.Beats >= EstablishedBeats && template.IntervalMs > DetectorLimits.TachycardiaMs;
        }

        return template;
    }

    public void MakeNormal(Template template)
    {
        _formerNormal = Normal.WasNormal ? Normal : _formerNormal;
        MoveTo(0, template);
    }

    private static void Blend(Outline template, Outline beat, int shift, int rateShift, int likeness)
    {
        if (beat.Power == 0)
        {
            return;
        }

        if (template.Power == 0)
        {
            template.Blend(beat, shift, 0);
        }
        else if (likeness > UnlikeLikeness || beat.Power / 4 < template.Power)
        {
            template.Blend(beat, shift, rateShift);
        }
    }

    private Template LeastUsed()
    {
        if (Normal.Beats == 0)
        {
            return Normal;
        }

        Template least = _templates[Capacity - 1];
        for (int i = Capacity - 2; i > 1; i--)
        {
            least = least == _formerNormal || (_templates[i] != _formerNormal && _templates[i].Share < least.Share) ? _templates[i] : least;
        }

        return least;
    }

    private void MoveTo(int rank, Template template)
    {
        for (Template moving = template; ; rank++)
        {
            Template displaced = _templates[rank];
            _templates[rank] = moving;
            if (displaced == template)
            {
                return;
            }

            moving = displaced;
        }
    }
}
