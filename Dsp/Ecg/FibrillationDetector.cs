namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// Recognises ventricular fibrillation and flutter: every lead that shows anything oscillates without rest at 3 to 7 Hz,
/// and no organised beats show through. Each block of 480 ms earns or loses points, and the last eight decide.
/// </summary>
internal sealed class FibrillationDetector(LeadPair leads)
{
    public bool IsActive;
    public long SinceMs;
    public int Confidence;

    /// <summary>The latest blocks would be enough if they went on.</summary>
    public bool IsBuilding;

    /// <summary>The slot at which a block is complete, and waits for <see cref="Judge"/>.</summary>
    public int DueSlot = leads.Slot + WaveMeter.BlockSlots;

    private const int Blocks = 8;
    private const int WindowMs = Blocks * WaveMeter.BlockSlots * Grid.SlotMs;

    // The cap on a block's points keeps a short burst from being enough.
    private const int MostPoints = 40;
    private const int LeastPoints = -80;
    private const int OnsetPoints = -40;
    private const int StartingSum = 100;
    private const int EndingSum = -200;
    private const int BuildingBlocks = 4;

    // Artefact, a shock or compressions hide fibrillation without ending it. So for 29 s after the waves were last seen, it ends
    // only if the beats stop or are organised again. An organised beat adds two to the count, and any other takes one off.
    private const int HoldBlocks = 60;
    private const int StoppedMs = 2500;
    private const int Organised = 4;
    private const int MostOrganised = 8;

    // A block earns nothing at these values. The weights are in tenths.
    private const int EvenDuty = 56;
    private const int EvenLeak = 72;
    private const int DutyWeight = 25;
    private const int LeakWeight = 15;

    // Faster waves are muscle noise, and slower ones a tachycardia or movement.
    private const int ShortestPeriodMs = 135;
    private const int FastPointsPerMs = 3;
    private const int LongestPeriodMs = 280;
    private const int SlowMsPerPoint = 4;

    // A beat is organised if it is the normal one, or repeats an earlier shape at under 150 a minute.
    private const int NormalBeatPoints = 30;
    private const int RepeatPoints = 80;
    private const int RepeatLikeness = 90;
    private const int RepeatIntervalMs = 400;

    // A lead under the first has no say. Fibrillation under the second, 0.11 mV from peak to peak, is left to the asystole alarm.
    private const int FlatSwingUv = 20;
    private const int LeastSwingUv = 35;

    // A wave of flutter can pass for a broad normal beat, but not for a narrow one. Over 150 a minute a bulky one is in doubt too.
    private const int NormalWidthMs = 125;
    private const int NormalBulk = 130;

    // For this long after two normal beats the waves are not worth measuring.
    private const int RestMs = 1200;
    private const int RestingPoints = -60;

    private readonly WaveMeter _first = new(leads.First.Filter);
    private readonly WaveMeter _second = new(leads.Second.Filter);
    private readonly short[] _points =
        [LeastPoints, LeastPoints, LeastPoints, LeastPoints, LeastPoints, LeastPoints, LeastPoints, LeastPoints];
    private int _sum = Blocks * LeastPoints;
    private int _newest;
    private bool _wasNormal;
    private long _restUntilMs;
    private int _beatPoints;
    private int _organised;
    private int _risingBlocks;
    private int _hiddenBlocks;
    private long _lastBeatMs;

    /// <summary>Every lead was oscillating in the latest block, so the shapes of "beats" matter little.</summary>
    public bool SeesWaves => _risingBlocks > 0;

    public void Add(Beat beat, Candidate candidate)
    {
        bool isNormal = !beat.IsVentricular && candidate.IsNormal && candidate.WidthMs < NormalWidthMs &&
            (beat.IntervalMs > RepeatIntervalMs || candidate.Bulk < NormalBulk);
        bool isRepeat = candidate.Best.Likeness >= RepeatLikeness && beat.IntervalMs > RepeatIntervalMs;
        _beatPoints += (isNormal ? NormalBeatPoints : 0) + (isRepeat ? RepeatPoints : 0);
        _organised = IntMath.Clamp(_organised + (isNormal || isRepeat ? 2 : -1), 0, MostOrganised);
        _restUntilMs = isNormal && _wasNormal && !IsActive ? beat.TimeMs + RestMs : 0;
        _wasNormal = isNormal;
        _lastBeatMs = beat.TimeMs;
    }

    public void Judge()
    {
        int points = leads.SlotTimeMs < _restUntilMs ? RestingPoints : BlockPoints();
        DueSlot += WaveMeter.BlockSlots;
        _beatPoints = 0;
        _newest = (_newest + 1) % Blocks;
        _sum += points - _points[_newest];
        _points[_newest] = (short)points;
        _risingBlocks = points * Blocks > StartingSum ? IntMath.Min(_risingBlocks + 1, BuildingBlocks) : 0;
        IsBuilding = _risingBlocks == BuildingBlocks;
        if (!IsActive && _sum > StartingSum && points > 0 && _points[(_newest + 1) % Blocks] > OnsetPoints)
        {
            IsActive = true;
            SinceMs = leads.SlotTimeMs - WindowMs;
        }

        _hiddenBlocks = IsActive && _sum < EndingSum ? _hiddenBlocks + 1 : 0;
        IsActive &=
            _hiddenBlocks == 0 || (_hiddenBlocks <= HoldBlocks && _organised < Organised && leads.SlotTimeMs - _lastBeatMs < StoppedMs);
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
        int dutyTenths = (IntMath.Min(one.Duty, other.Duty) - EvenDuty) * DutyWeight;
        int leakTenths = (EvenLeak - IntMath.Max(one.Leak, other.Leak)) * LeakWeight;
        int points = ((dutyTenths + leakTenths) / 10) - _beatPoints;
        points -=
            IntMath.Max((periodMs - LongestPeriodMs) / SlowMsPerPoint, IntMath.Max(0, (ShortestPeriodMs - periodMs) * FastPointsPerMs));
        return IntMath.Clamp(points, LeastPoints, MostPoints);
    }
}
