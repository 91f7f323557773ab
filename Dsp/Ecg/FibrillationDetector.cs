namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// Recognises ventricular fibrillation and flutter: every lead that shows anything oscillates without rest at 3 to 8 Hz,
/// and no normal beats show through. Each block of 480 ms earns or loses points, and the last eight decide.
/// </summary>
internal sealed class FibrillationDetector(LeadPair leads)
{
    public bool IsActive;
    public long SinceMs;
    public int Confidence;

    /// <summary>A block is complete, and waits for <see cref="Judge"/>.</summary>
    public bool IsDue;

    private const int Blocks = 8;
    private const int BlockFrames = WaveMeter.BlockSlots / Grid.FrameSlots;
    private const int WindowMs = Blocks * BlockFrames * Grid.FrameMs;

    // The cap on a block's points keeps a short burst from being enough.
    private const int MostPoints = 40;
    private const int LeastPoints = -80;
    private const int OnsetPoints = -40;
    private const int StartingSum = 100;
    private const int EndingSum = -200;

    // A block earns nothing at these values.
    private const int EvenDuty = 56;
    private const int EvenLeak = 45;
    private const int DutyWeight = 3;
    private const int NormalBeatPoints = 30;
    private const int ShortestPeriodMs = 130;
    private const int LongestPeriodMs = 330;
    private const int SlowMsPerPoint = 3;

    // A lead under the first has no say. Fibrillation under the second, 0.11 mV from peak to peak, is left to the asystole alarm.
    private const int FlatSwingUv = 20;
    private const int LeastSwingUv = 35;

    // A wave of flutter can pass for a broad normal beat, but not for a narrow one.
    private const int NormalWidthMs = 125;

    // For this long after two normal beats the waves are not worth measuring.
    private const int RestMs = 1200;
    private const int RestingPoints = -60;

    private readonly WaveMeter _first = new(leads.First.Filter);
    private readonly WaveMeter _second = new(leads.Second.Filter);
    private readonly short[] _points = [LeastPoints, LeastPoints, LeastPoints, LeastPoints, LeastPoints, LeastPoints, LeastPoints, LeastPoints];
    private int _sum = Blocks * LeastPoints;
    private int _newest;
    private int _frames;
    private bool _wasNormal;
    private long _restUntilMs;
    private int _normalBeats;

    public void CountFrame() => IsDue = ++_frames == BlockFrames;

    public void Add(Beat beat, Candidate candidate)
    {
        bool isNormal = !beat.IsVentricular && candidate.IsNormal && candidate.WidthMs < NormalWidthMs;
        _normalBeats += isNormal ? 1 : 0;
        _restUntilMs = isNormal && _wasNormal && !IsActive ? beat.TimeMs + RestMs : 0;
        _wasNormal = isNormal;
    }

    public void Judge()
    {
        int points = leads.SlotTimeMs < _restUntilMs ? RestingPoints : BlockPoints();
        IsDue = false;
        _frames = _normalBeats = 0;
        _newest = (_newest + 1) % Blocks;
        _sum += points - _points[_newest];
        _points[_newest] = (short)points;
        if (!IsActive && _sum > StartingSum && points > 0 && _points[(_newest + 1) % Blocks] > OnsetPoints)
        {
            IsActive = true;
            SinceMs = leads.SlotTimeMs - WindowMs;
        }

        IsActive &= _sum >= EndingSum;
        Confidence = Scale.Percent(_sum, 0, Blocks * MostPoints);
    }

    private int BlockPoints()
    {
        bool hasFirst = _first.Measure(leads.Slot) >= FlatSwingUv;
        bool hasSecond = _second.Measure(leads.Slot) >= FlatSwingUv;
        WaveMeter one = hasFirst ? _first : _second;
        WaveMeter other = hasSecond ? _second : _first;
        if (IntMath.Max(one.SwingUv, other.SwingUv) < LeastSwingUv)
        {
            return LeastPoints;
        }

        int periodMs = IntMath.Min(one.PeriodMs, other.PeriodMs);
        int points = ((IntMath.Min(one.Duty, other.Duty) - EvenDuty) * DutyWeight) + EvenLeak - ((one.Leak + other.Leak) / 2);
        points -= _normalBeats * NormalBeatPoints;
        points -= periodMs > LongestPeriodMs ? (periodMs - LongestPeriodMs) / SlowMsPerPoint : IntMath.Max(0, ShortestPeriodMs - periodMs);
        return IntMath.Clamp(points, LeastPoints, MostPoints);
    }
}
