namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// Decides which candidates are heartbeats. A plain one counts at once. A probable one waits a moment, in case it was the
/// P wave of the next. A doubtful one counts only if the rhythm would otherwise miss a beat.
/// </summary>
internal sealed class BeatSelector
{
    /// <summary>The candidate to fill in next.</summary>
    public Candidate Next = new();

    private Candidate _held = new();
    private Grade _nextGrade;
    private Grade _heldGrade;
    private int _heldMerit;
    private long _lastMs = long.MinValue / 2;
    private int _lastHeight;
    private int _lastWidthMs;
    private int _usualMs = 1000;
    private int _amplitudeUv;

    private enum Grade
    {
        None,
        Doubtful,
        Probable,
        Plain,
    }

    /// <summary>The time of a probable beat that is still waiting, or <see cref="long.MaxValue"/>.</summary>
    public long WaitingMs => _heldGrade == Grade.Probable ? _held.TimeMs : long.MaxValue;

    /// <summary>A cheap first look at <see cref="Next"/>, which spares measuring most T waves and ripples.</summary>
    public bool IsWorthMeasuring()
    {
        int sinceMs = IntMath.ElapsedMs(_lastMs, Next.TimeMs);
        return Next.Height > 30 && sinceMs > 150 && (sinceMs > 360 || Next.Height * 100 > IntMath.Min(_lastHeight, 400) * 35);
    }

    /// <summary>Takes <see cref="Next"/>, once it has been measured and matched.</summary>
    public void Offer()
    {
        Candidate c = Next;
        _nextGrade = GradeOf(c);
    }

    /// <summary>The next beat to have become final, if any. No candidate before <paramref name="pickedToMs"/> is still to come.</summary>
    public Candidate? Take(long pickedToMs)
    {
        if (_heldGrade != Grade.None && IsHeldDue(pickedToMs))
        {
            _heldGrade = Grade.None;
            Accept(_held);
            _nextGrade = _nextGrade == Grade.None || !IsWorthMeasuring() ? Grade.None : GradeOf(Next);
            return _held;
        }

        Grade grade = _nextGrade;
        _nextGrade = Grade.None;
        if (grade == Grade.Plain)
        {
            _heldGrade = Grade.None;
            Accept(Next);
            return Next;
        }

        if (grade == Grade.Probable || (grade == Grade.Doubtful && _heldGrade != Grade.Probable && (_heldGrade == Grade.None || MeritOf(Next) > _heldMerit)))
        {
            Candidate free = _held;
            _held = Next;
            Next = free;
            _heldGrade = grade;
            _heldMerit = MeritOf(_held);
        }

        return null;
    }

    private bool IsHeldDue(long pickedToMs)
    {
        long untilMs = _nextGrade == Grade.None ? pickedToMs : Next.TimeMs;
        int afterMs = IntMath.ElapsedMs(_held.TimeMs, untilMs);
        int gapMs = IntMath.ElapsedMs(_lastMs, untilMs);
        if (_heldGrade == Grade.Probable)
        {
            return afterMs > 320 || (_nextGrade >= Grade.Probable && Next.Height * 100 < _held.Height * 140 && Next.Normal.Likeness < TemplateLibrary.SameLikeness);
        }

        return gapMs * 100 > _usualMs * 150 && afterMs > IntMath.Min(320, _usualMs * 2 / 3);
    }

    private int MeritOf(Candidate c)
    {
        int offPercent = IntMath.Abs(IntMath.ElapsedMs(_lastMs, c.TimeMs) - _usualMs) * 100 / _usualMs;
        return (IntMath.Min(c.Height, PeakPicker.Typical) * 100 / PeakPicker.Typical) + c.Familiarity - (IntMath.Min(offPercent, 60) * 150 / 100);
    }

    private Grade GradeOf(Candidate c)
    {
        int sinceMs = IntMath.ElapsedMs(_lastMs, c.TimeMs);
        int amplitudeUv = IntMath.Max(c.FirstWeight > 16 ? c.First.AmplitudeUv : 0, c.FirstWeight < 240 ? c.Second.AmplitudeUv : 0);
        int familiarity = c.Familiarity;
        bool isFamiliar = familiarity >= 80;
        if (amplitudeUv < 150 || c.WidthMs < 52)
        {
            return Grade.None;
        }

        // Much smaller than the beats were, and as blunt as a P wave.
        if (amplitudeUv < 350 && amplitudeUv * 3 < _amplitudeUv && (c.WidthMs > 90 || c.Height < c.Noise * 4))
        {
            return Grade.None;
        }

        bool isNormal = c.Normal.Likeness >= TemplateLibrary.SameLikeness;
        if (!isNormal && sinceMs < 360 && sinceMs * 100 < _usualMs * 75 && c.Height * 100 < _lastHeight * 60)
        {
            return Grade.None;
        }

        bool isEarly = sinceMs * 100 < _usualMs * 75;
        int bar = 90 + (c.Noise * (isFamiliar ? 5 : isEarly ? 40 : 25) / 10);
        if (c.Height > bar || (isNormal && c.Height > 60))
        {
            return isNormal || c.Height > 200 && (isFamiliar || c.Noise < 30) ? Grade.Plain : Grade.Probable;
        }

        return sinceMs * 100 > IntMath.Min(_usualMs, 800) * 55 && c.Height > c.Noise * 12 / 10 && (c.Height > 50 || isFamiliar) ? Grade.Doubtful : Grade.None;
    }

    private void Accept(Candidate c)
    {
        int intervalMs = IntMath.Min(IntMath.ElapsedMs(_lastMs, c.TimeMs), 2000);
        _usualMs += (IntMath.Min(intervalMs, 2 * _usualMs) - _usualMs) / 6;
        _lastMs = c.TimeMs;
        _lastHeight = c.Height;
        _lastWidthMs = c.WidthMs;
        int amplitudeUv = IntMath.Max(c.First.AmplitudeUv, c.Second.AmplitudeUv);
        _amplitudeUv += (IntMath.Min(amplitudeUv, (2 * _amplitudeUv) + 500) - _amplitudeUv) / 8;
    }
}
