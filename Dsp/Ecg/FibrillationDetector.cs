namespace NanoMonitor.Dsp.Ecg;

/// <summary>Recognises ventricular fibrillation and flutter.</summary>
internal sealed class FibrillationDetector(LeadPair leads)
{
    public bool IsActive;
    public long SinceMs;
    public int Confidence;
    public int Sum;

    private const int Blocks = 8;

    private readonly WaveMeter _first = new(leads.First.Filter);
    private readonly WaveMeter _second = new(leads.Second.Filter);
    private readonly short[] _points = new short[Blocks];
    private int _block;
    private int _normalBeats;

    public bool IsDue;
    private int _frames;

    public void CountFrame() => IsDue = ++_frames == WaveMeter.BlockSlots / Grid.FrameSlots;

    public void NoteNormalBeat() => _normalBeats++;

    public void Judge()
    {
        IsDue = false;
        _frames = 0;
        _first.Measure(leads.Slot);
        _second.Measure(leads.Slot);
        bool hasFirst = leads.First.Filter.IsLive && _first.SwingUv >= 20;
        bool hasSecond = leads.Second.Filter.IsLive && _second.SwingUv >= 20;
        WaveMeter a = hasFirst ? _first : _second;
        WaveMeter b = hasSecond ? _second : _first;
        int duty = IntMath.Min(a.Duty, b.Duty);
        int leak = (a.Leak + b.Leak) / 2;
        int periodMs = IntMath.Min(a.PeriodMs, b.PeriodMs);
        int swing = IntMath.Max(a.SwingUv, b.SwingUv);
        int points = ((duty - 56) * 3) + (45 - leak) - (_normalBeats * 30) - (IntMath.Max(0, periodMs - 330) / 3) - IntMath.Max(0, 130 - periodMs);
        points = (hasFirst || hasSecond) && swing >= 35 ? IntMath.Clamp(points, -80, 40) : -80;
        _normalBeats = 0;
        _block = (_block + 1) % Blocks;
        Sum += points - _points[_block];
        _points[_block] = (short)points;
        if (!IsActive && Sum > 100 && points > 0 && _points[(_block + 1) % Blocks] > -40)
        {
            IsActive = true;
            SinceMs = leads.SlotTimeMs - 4000;
        }
        else if (IsActive && Sum < -200)
        {
            IsActive = false;
        }

        Confidence = IntMath.Clamp(Sum * 100 / (Blocks * 40), 0, 100);
    }
}
