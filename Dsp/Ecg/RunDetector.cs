namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// Recognises ventricular tachycardia: five ventricular beats in a row at over 100 a minute. A run often starts with a
/// fusion beat, so two of the five may be merely unlike the normal beat, if the run as a whole is convincing.
/// </summary>
internal sealed class RunDetector
{
    public bool IsActive;
    public long SinceMs;

    /// <summary>Of the most convincing five beats lately.</summary>
    public int Confidence;

    private const int RunBeats = 5;
    private const int LeastVentricularBeats = 3;

    // The rhythm has ended when this long has passed since it last qualified.
    private const int HoldMs = 2500;

    // A beat at least this like the normal one breaks a run.
    private const int BreakingLikeness = 80;

    // Below the first, five ventricular beats are plain artefact. The second is asked of a run with fusion beats.
    private const int LeastConfidence = 10;
    private const int MixedConfidence = 45;
    private const int ConfidenceDecay = 3;

    // A true run repeats itself in every lead, is smooth, is not many times the normal size, and is even in size and
    // time. Artefact fails at one or more. These are each measure's value for a beat worth 50 points, and its weight.
    private const int EvenLikeness = 85;
    private const int LikenessPercent = 75;
    private const int EvenRoughness = 62;
    private const int RoughnessPercent = 125;
    private const int EvenSizePercent = 250;
    private const int SizePercent = 11;
    private const int EvenChange = 20;
    private const int ChangePercent = 42;

    private const int LeastLikeness = 30;
    private const int MostSizePercent = 800;
    private const int MostChange = 60;
    private const int LeastNormalUv = 100;

    // By the beat's place in the run, modulo its length.
    private readonly long[] _timesMs = new long[RunBeats];
    private readonly int[] _points = new int[RunBeats];
    private readonly bool[] _isVentricular = new bool[RunBeats];
    private int _newest;
    private int _length;
    private int _lastAmplitudeUv;
    private int _lastIntervalMs;
    private long _qualifiedMs;

    public void Add(Beat beat, Candidate candidate)
    {
        if (!beat.IsVentricular && (beat.IsPaced || candidate.Normal.Likeness >= BreakingLikeness))
        {
            _length = 0;
            return;
        }

        _length = IntMath.Min(_length + 1, RunBeats);
        if (beat.IntervalMs == 0)
        {
            // After a gap in the samples the five are counted afresh, and a rhythm that was under way is given the time for that.
            _length = 1;
            _qualifiedMs = beat.TimeMs;
        }

        _newest = (_newest + 1) % RunBeats;
        _timesMs[_newest] = beat.TimeMs;
        _points[_newest] = PointsOf(beat, candidate);
        _isVentricular[_newest] = beat.IsVentricular;
        _lastAmplitudeUv = candidate.AmplitudeUv;
        _lastIntervalMs = beat.IntervalMs;

        int oldest = (_newest + 1) % RunBeats;
        if (_length == RunBeats && beat.TimeMs - _timesMs[oldest] < (RunBeats - 1) * DetectorLimits.TachycardiaMs)
        {
            Judge(oldest);
        }
    }

    /// <summary>Ends the rhythm if no beat has kept it going.</summary>
    public void Age(long nowMs) => IsActive &= nowMs - _qualifiedMs < HoldMs;

    private static int Change(int value, int last) => IntMath.Min(IntMath.Abs(Scale.Excess(value, last)), MostChange);

    private static int SizeOf(Outline beat, Outline normal) =>
        normal.Power == 0 ? 0 : beat.AmplitudeUv * 100 / (normal.AmplitudeUv + LeastNormalUv);

    private void Judge(int oldest)
    {
        // The first beat had none before it to resemble.
        int points = -_points[oldest];
        int ventricular = 0;
        for (int i = 0; i < RunBeats; i++)
        {
            points += _points[i];
            ventricular += _isVentricular[i] ? 1 : 0;
        }

        int confidence = IntMath.Clamp(50 + (points / (RunBeats - 1)), 0, 100);
        if (ventricular >= LeastVentricularBeats && confidence >= (ventricular == RunBeats ? LeastConfidence : MixedConfidence))
        {
            Confidence = IsActive ? IntMath.Max(confidence, Confidence - ConfidenceDecay) : confidence;
            SinceMs = IsActive ? SinceMs : _timesMs[oldest];
            IsActive = true;
            _qualifiedMs = _timesMs[_newest];
        }
    }

    private int PointsOf(Beat beat, Candidate candidate)
    {
        Match best = candidate.Best;
        int likeness = IntMath.Min(
            candidate.First.AmplitudeUv < LeastNormalUv ? best.Likeness : best.FirstLikeness,
            candidate.Second.AmplitudeUv < LeastNormalUv ? best.Likeness : best.SecondLikeness);
        int roughness = candidate.Roughness();
        int size = candidate.Normal.Template is Template normal
            ? IntMath.Max(SizeOf(candidate.First, normal.First), SizeOf(candidate.Second, normal.Second))
            : 0;
        int change =
            Change(candidate.AmplitudeUv, _lastAmplitudeUv) + (_length > 2 ? Change(beat.IntervalMs, _lastIntervalMs) : EvenChange / 2);
        return (((IntMath.Max(likeness, LeastLikeness) - EvenLikeness) * LikenessPercent) +
            ((EvenRoughness - roughness) * RoughnessPercent) +
            ((EvenSizePercent - IntMath.Min(size, MostSizePercent)) * SizePercent) + ((EvenChange - change) * ChangePercent)) / 100;
    }
}
