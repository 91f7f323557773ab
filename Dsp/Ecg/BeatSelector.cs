namespace NanoMonitor.Dsp.Ecg;

/// <summary>Decides which candidates are heartbeats. One that is not plainly so is held until what follows settles it.</summary>
internal sealed class BeatSelector(BeatGrader grader)
{
    /// <summary>The candidate to fill in and offer next.</summary>
    public Candidate Next = new();

    /// <summary>Nothing is held or on offer, so <see cref="Take"/> would find nothing.</summary>
    public bool IsEmpty = true;

    // The longest that a P wave comes before its QRS.
    private const int PWaveLeadMs = 320;

    // A wave this much taller than the one just before it, in per cent, makes that one its P wave. So does a normal beat.
    private const int TallerPercent = 140;
    private const int NormalTallerPercent = 50;

    // A gap of this much of the usual interval is missing a beat.
    private const int MissedPercent = 150;

    private const int EchoLikeness = 80;

    // The candidate that is held, or else the last beat.
    private Candidate _held = new();
    private Grade _nextGrade;
    private Grade _heldGrade;
    private int _heldMerit;

    /// <summary>The time of a probable beat that is still held, or <see cref="long.MaxValue"/>.</summary>
    public long WaitingMs => _heldGrade == Grade.Probable ? _held.TimeMs : long.MaxValue;

    /// <summary>Takes <see cref="Next"/>, once it has been measured and matched.</summary>
    public void Offer()
    {
        Candidate next = Next;
        next.IsEcho = grader.MayEcho(next) && next.TimeMs - _held.TimeMs < DetectorLimits.TachycardiaMs && grader.MayEcho(_held) &&
            next.LikenessTo(_held) >= EchoLikeness;
        _nextGrade = grader.GradeOf(next);
        IsEmpty = false;
    }

    /// <summary>The next beat to have become final, if any. No candidate before <paramref name="pickedToMs"/> is still to come.</summary>
    public Candidate? Take(long pickedToMs)
    {
        Grade grade = _nextGrade;
        if (_heldGrade != Grade.None && IsHeldABeat(grade == Grade.None ? pickedToMs : Next.TimeMs))
        {
            _heldGrade = Grade.None;
            grader.Learn(_held);
            _nextGrade = grade != Grade.None && grader.IsWorthMeasuring(Next) ? grader.GradeOf(Next) : Grade.None;
            return _held;
        }

        _nextGrade = Grade.None;
        if (grade == Grade.Plain)
        {
            _heldGrade = Grade.None;
            grader.Learn(Next);
            return Swap();
        }

        if (grade == Grade.Probable || (grade == Grade.Doubtful && _heldGrade != Grade.Probable))
        {
            Hold(grade);
        }

        IsEmpty = _heldGrade == Grade.None;
        return null;
    }

    private void Hold(Grade grade)
    {
        int merit = grader.MeritOf(Next);
        if (grade == Grade.Probable || _heldGrade == Grade.None || merit > _heldMerit)
        {
            Swap();
            _heldGrade = grade;
            _heldMerit = merit;
        }
    }

    private Candidate Swap()
    {
        Candidate free = _held;
        _held = Next;
        Next = free;
        return _held;
    }

    private bool IsHeldABeat(long nextMs)
    {
        if (_nextGrade != Grade.None && Next.IsEcho)
        {
            return true;
        }

        long afterMs = nextMs - _held.TimeMs;
        if (_heldGrade == Grade.Probable)
        {
            return afterMs > PWaveLeadMs ||
                (_nextGrade >= Grade.Probable && Next.Height * 100 < _held.Height * (Next.IsNormal ? NormalTallerPercent : TallerPercent));
        }

        int usualMs = grader.UsualIntervalMs;
        return nextMs - grader.LastBeatMs > usualMs * MissedPercent / 100 && (afterMs > PWaveLeadMs || afterMs > usualMs * 2 / 3);
    }
}
