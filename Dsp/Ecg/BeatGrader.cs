namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// Grades a candidate by its height, shape and timing, against the beats before it. Heights and noise are on the scale
/// where a typical beat is <see cref="PeakPicker.Typical"/>.
/// </summary>
internal sealed class BeatGrader(DetectorLimits limits)
{
    public long LastBeatMs = long.MinValue / 2;

    /// <summary>The running mean interval between beats.</summary>
    public int UsualIntervalMs = 1000;

    // Nothing smaller is a beat. After the beats have stopped or shrunk, a blunt wave must be bigger than any P wave.
    private const int LeastAmplitudeUv = 165;
    private const int PWaveAmplitudeUv = 350;
    private const int PWaveWidthMs = 90;
    private const int ShrunkFactor = 3;
    private const int SharpClearance = 4;

    // Where the normal beat itself is barely over that floor, it is followed a little way below it.
    private const int LowVoltageUv = 330;
    private const int LeastLowVoltageUv = 110;

    // A blunt wave is a P wave under the first size; and under the second, if it is unlike the normal beat and under half its size.
    private const int BluntWidthMs = 100;
    private const int LeastBluntUv = 180;
    private const int TallPWaveUv = 450;
    private const int PWaveLikeness = 65;

    // So is a wave of any width that is as small as this patient's P waves, unless it is the normal beat in miniature.
    private const int MostPWaveUv = 500;
    private const int SameShapeLikeness = 92;

    // Where the normal beat is as wide as a paced one, a bare spike is a pulse that failed to capture.
    private const int LoneSpikiness = 72;
    private const int LoneWidthMs = 66;
    private const int PacedWidthMs = 92;
    private const int LoneSizePercent = 75;

    // Some patients' own QRS is nearly as sharp as a pacemaker's pulse, which must then be sharper by this much.
    private const int SpikinessMargin = 50;

    // A wave this spiky that is not the normal beat may be an atrial pacemaker's pulse, so it waits to see what follows.
    private const int SuspectSpikiness = 60;

    private const int LeastHeight = 30;
    private const int DoubtfulHeight = 50;
    private const int NormalHeight = 60;
    private const int ProbableHeight = 72;
    private const int PlainHeight = 200;
    private const int QuietNoise = 30;
    private const int FamiliarLikeness = 80;

    // How much of the noise is added to the height that a probable beat needs: a strange, early wave is least believed.
    private const int FamiliarNoisePercent = 50;
    private const int StrangeNoisePercent = 250;
    private const int EarlyNoisePercent = 400;
    private const int DoubtfulNoisePercent = 120;

    // Of the usual interval.
    private const int EarlyPercent = 75;
    private const int DoubtfulIntervalPercent = 55;
    private const int DoubtfulIntervalMs = 440;

    // Of the last beat's height: under the first a wave in the T window is a T wave whatever its shape.
    private const int SurelyTWavePercent = 30;
    private const int TWavePercent = 60;
    private const int TallTWavePercent = 85;
    private const int TallTWaveMs = 270;
    private const int OutsizeHeight = 400;
    private const int YoungNormalBeats = 3;

    // The QT interval grows with the cycle, so in bradycardia a low, wide wave is a T wave for longer.
    private const int LateTWaveMs = 200;
    private const int LateTWaveCyclePercent = 30;
    private const int LateTWavePercent = 25;

    // A broad, tall beat has little QRS energy for its size, and a run of them raises the noise estimate by itself.
    private const int BroadWidthMs = 100;
    private const int BroadAmplitudePercent = 70;
    private const int BroadHeightPercent = 120;
    private const int CalmLikeness = 70;
    private const int CalmFadeMs = 100;

    // Smaller or narrower waves than these are no ventricular run, however well they repeat.
    private const int EchoPercent = 40;
    private const int EchoUv = 250;
    private const int EchoWidthMs = 90;

    private const int RushedMs = 300;

    private const int LongestIntervalMs = 2000;
    private const int IntervalMemory = 6;
    private const int AmplitudeMemory = 8;
    private const int StrangeAmplitudeMemory = 32;

    // The weights of lateness or earliness in a doubtful candidate's merit.
    private const int OffTimePercent = 150;
    private const int MostOffTime = 60;

    private bool _wasNormal;
    private int _lastIntervalMs;
    private int _lastHeight;
    private int _usualAmplitudeUv;
    private int _usualSpikiness;
    private long _calmMs;
    private int _calmNoise;

    /// <summary>A cheap first look, which spares measuring most T waves and ripples.</summary>
    public bool IsWorthMeasuring(Candidate candidate)
    {
        long sinceMs = candidate.TimeMs - LastBeatMs;
        return candidate.Height > LeastHeight && sinceMs > (limits.RefractorySlots - 3) * Grid.SlotMs &&
            (sinceMs > limits.TWaveMs || candidate.Height * 100 > IntMath.Min(_lastHeight, OutsizeHeight) * SurelyTWavePercent);
    }

    /// <summary>It continues a rhythm of over 200 a minute.</summary>
    public bool IsRushed(Candidate candidate) => _lastIntervalMs < RushedMs && candidate.TimeMs - LastBeatMs < RushedMs;

    /// <summary>A second look, once it is measured: too small for a QRS, or a pacemaker pulse that nothing answered.</summary>
    public bool IsRuledOut(Candidate candidate) => IsTooSmall(candidate) || candidate.IsRecharge ||
        (candidate.Spikiness > limits.Spikiness && candidate.Spikiness > _usualSpikiness + SpikinessMargin);

    /// <summary>It could be one of a run of ventricular beats: strange, broad, and too big for a wave of the atria.</summary>
    public bool MayEcho(Candidate candidate) =>
        !candidate.IsNormal && candidate.OutgrowsPWave && candidate.WidthMs >= EchoWidthMs && candidate.AmplitudeUv > EchoUv &&
        candidate.AmplitudeUv * 100 > _usualAmplitudeUv * EchoPercent;

    public Grade GradeOf(Candidate candidate)
    {
        if (candidate.IsEcho)
        {
            return Grade.Plain;
        }

        int sinceMs = IntMath.ElapsedMs(LastBeatMs, candidate.TimeMs);
        bool isEarly = sinceMs * 100 < UsualIntervalMs * EarlyPercent;
        if (IsTWave(candidate, sinceMs, isEarly) || IsTooSmallForItsShape(candidate) || IsLonePacemakerPulse(candidate) ||
            (!isEarly && IsPWave(candidate)))
        {
            return Grade.None;
        }

        bool isFamiliar = candidate.Familiarity >= FamiliarLikeness;
        if (candidate.IsNormal && candidate.Height > NormalHeight)
        {
            return Grade.Plain;
        }

        if (ClearsNoise(candidate, isFamiliar ? FamiliarNoisePercent : isEarly ? EarlyNoisePercent : StrangeNoisePercent))
        {
            bool isPlain =
                candidate.Height > PlainHeight && candidate.Spikiness <= SuspectSpikiness && (isFamiliar || candidate.Noise < QuietNoise);
            return isPlain ? Grade.Plain : Grade.Probable;
        }

        bool isDue = sinceMs > DoubtfulIntervalMs || sinceMs * 100 > UsualIntervalMs * DoubtfulIntervalPercent;
        bool isVisible =
            candidate.Height * 100 > candidate.Noise * DoubtfulNoisePercent && (isFamiliar || candidate.Height > DoubtfulHeight);
        return isDue && isVisible ? Grade.Doubtful : Grade.None;
    }

    /// <summary>Ranks doubtful candidates for one missing beat: the taller, the more familiar and the more punctual, the better.</summary>
    public int MeritOf(Candidate candidate)
    {
        int offTime = IntMath.Abs(IntMath.ElapsedMs(LastBeatMs, candidate.TimeMs) - UsualIntervalMs) * 100 / UsualIntervalMs;
        return Scale.Percent(candidate.Height, 0, PeakPicker.Typical) + candidate.Familiarity -
            (IntMath.Min(offTime, MostOffTime) * OffTimePercent / 100);
    }

    public void Learn(Candidate beat)
    {
        // One pause or one artefact moves neither mean far. A P wave that slips through must not open the way for the next.
        int intervalMs = IntMath.Min(IntMath.ElapsedMs(LastBeatMs, beat.TimeMs), IntMath.Min(2 * UsualIntervalMs, LongestIntervalMs));
        int amplitudeUv = IntMath.Min(beat.AmplitudeUv, 2 * (_usualAmplitudeUv + PWaveAmplitudeUv));
        UsualIntervalMs += (intervalMs - UsualIntervalMs) / IntervalMemory;
        _usualAmplitudeUv += (amplitudeUv - _usualAmplitudeUv) / (beat.IsNormal ? AmplitudeMemory : StrangeAmplitudeMemory);
        LastBeatMs = beat.TimeMs;
        _lastHeight = beat.Height;
        _wasNormal = beat.IsNormal;
        _lastIntervalMs = intervalMs;
        if (beat.Normal.Likeness >= CalmLikeness)
        {
            _usualSpikiness += (IntMath.Min(beat.Spikiness, limits.Spikiness) - _usualSpikiness) / 4;
            _calmMs = beat.TimeMs;
            _calmNoise = beat.Noise;
        }
    }

    private static bool IsLonePacemakerPulse(Candidate candidate) =>
        candidate.Spikiness > LoneSpikiness && candidate.WidthMs < LoneWidthMs && candidate.NormalWidthMs > PacedWidthMs &&
        candidate.SizePercent < LoneSizePercent;

    private bool IsPWave(Candidate candidate) =>
        candidate.IsPWaveSized && candidate.AmplitudeUv < IntMath.Min(_usualAmplitudeUv / 2, MostPWaveUv) &&
        candidate.ShapeLikeness() < SameShapeLikeness;

    private bool IsTWave(Candidate candidate, int sinceMs, bool isEarly)
    {
        // The first template may itself be a T wave.
        if (candidate.IsNormal && candidate.Normal.Template!.Beats > YoungNormalBeats)
        {
            return false;
        }

        int lowerPercent = sinceMs < TallTWaveMs ? TallTWavePercent : TWavePercent;
        return (isEarly && sinceMs < limits.TWaveMs && candidate.Height * 100 < _lastHeight * lowerPercent) ||
            (!candidate.IsNormal && IsLateTWave(candidate, sinceMs));
    }

    private bool IsTooSmallForItsShape(Candidate candidate)
    {
        if (candidate.IsNormal)
        {
            return false;
        }

        int amplitudeUv = candidate.AmplitudeUv;
        bool hasHalved = amplitudeUv < TallPWaveUv && amplitudeUv * 2 < _usualAmplitudeUv && candidate.Normal.Likeness < PWaveLikeness;
        return amplitudeUv < LeastAmplitudeUv || (candidate.WidthMs > BluntWidthMs && (amplitudeUv < LeastBluntUv || hasHalved));
    }

    private bool IsLateTWave(Candidate candidate, int sinceMs) =>
        _wasNormal && candidate.WidthMs >= DetectorLimits.WideMs && candidate.Height * 100 < _lastHeight * LateTWavePercent &&
        sinceMs < LateTWaveMs + (IntMath.Max(_lastIntervalMs, UsualIntervalMs) * LateTWaveCyclePercent / 100);

    private bool IsTooSmall(Candidate candidate)
    {
        int amplitudeUv = candidate.AmplitudeUv;
        bool hasShrunk = amplitudeUv < PWaveAmplitudeUv && amplitudeUv * ShrunkFactor < _usualAmplitudeUv;
        bool isLowVoltage = _usualAmplitudeUv is > 0 and < LowVoltageUv;
        return amplitudeUv < (isLowVoltage ? LeastLowVoltageUv : LeastAmplitudeUv) ||
            (hasShrunk && (candidate.WidthMs > PWaveWidthMs || candidate.Height < candidate.Noise * SharpClearance));
    }

    private bool ClearsNoise(Candidate candidate, int noisePercent)
    {
        int height = candidate.Height;
        int noise = candidate.Noise;
        if (candidate.WidthMs >= BroadWidthMs && candidate.SizePercent >= BroadAmplitudePercent)
        {
            height = height * BroadHeightPercent / 100;
            noise = IntMath.Min(noise, _calmNoise + (IntMath.ElapsedMs(_calmMs, candidate.TimeMs) / CalmFadeMs));
        }

        return height > ProbableHeight + (noise * noisePercent / 100);
    }
}
