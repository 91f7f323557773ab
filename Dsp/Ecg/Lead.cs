using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// One lead's filtered signal, with the size of its beats and of its noise. Both are QRS energies: see <see cref="EnergyAt"/>.
/// </summary>
internal sealed class Lead(Signal signal, LeadReport report)
{
    /// <summary>The energy window reaches this far to either side.</summary>
    public const int OuterSlots = 6;
    public const int InnerSlots = 3;

    public readonly LeadFilter Filter = new(signal);
    public readonly PaceArtefact Artefact = new(signal);

    public int Level = StartingLevel;
    public int Noise;

    /// <summary>This lead's say in every decision, out of <see cref="LeadPair.WholeWeight"/>.</summary>
    public int Weight;

    /// <summary>The most that this lead's P waves are taken to reach.</summary>
    public int PWaveLimitUv;

    private const int FastShift = 1;
    private const int SlowShift = 3;
    private const int FirstBeats = 3;
    private const int LearningBeats = 8;
    private const int CentreSlots = 10;
    private const int StartingLevel = 2000;
    private const int LeastLevel = 300;
    private const int NoiseFloor = 40;
    private const int FullClarity = 128;
    private const int FadeFrames = 25;
    private const int FadeMemoryShift = 5;

    // Quality is two parts how well the beats repeat and one part clarity. Each goes from none to all between these.
    private const int StrangeLikeness = 70;
    private const int KnownLikeness = 92;
    private const int BuriedClarity = 32;
    private const int CleanClarity = 96;
    private const int UnknownShapeQuality = 50;

    // The P wave is looked for from 300 to 80 ms before the QRS. The limit is half as much again, and a little for noise.
    private const int PWaveFromSlots = 30;
    private const int PWaveToSlots = 8;
    private const int PWaveMarginUv = 100;

    // A lead that has shown no beat for this long has no quality.
    private const int SilentAfterMs = 3500;

    // Level over noise, 1 to FullClarity; 0 without samples.
    private int _clarity;
    private int _beatEnergy;
    private int _beats;
    private int _levelBeforeFade;
    private int _shapeQuality;
    private int _liveToSlot;
    private int _lastEnergy;
    private int _lesserEnergy;
    private int _recentPeak;
    private int _quietFrames;

    public void Forget()
    {
        SetLevel(StartingLevel);
        _beats = _levelBeforeFade = PWaveLimitUv = 0;
        _shapeQuality = UnknownShapeQuality;
    }

    public void RateQuality(long nowMs)
    {
        bool isSilent = !Filter.IsLive || nowMs - report.LastBeatMs > SilentAfterMs;
        report.Quality = isSilent ? 0 : ((2 * _shapeQuality) + Scale.Percent(_clarity, BuriedClarity, CleanClarity)) / 3;
    }

    /// <summary>Filters a frame, and returns the lead's clarity.</summary>
    public int TakeFrame(int slot, bool hasSamples, int blanked)
    {
        if (!hasSamples)
        {
            _liveToSlot = Filter.IsLive ? slot : _liveToSlot;
            Filter.Hold(slot);
            return _clarity = 0;
        }

        int energy = Filter.Filter(slot, blanked) << 1;

        // A QRS does not fill three frames, so the least of three is noise.
        int last = _lastEnergy;
        int least = _lesserEnergy;
        least = energy < least ? energy : least;
        _lesserEnergy = energy < last ? energy : last;
        _lastEnergy = energy;
        int noise = Noise += (least - Noise) >> 3;

        if (energy * 3 > _beatEnergy)
        {
            _quietFrames = _recentPeak = 0;
        }
        else
        {
            _recentPeak = energy > _recentPeak ? energy : _recentPeak;
            if (++_quietFrames == FadeFrames)
            {
                _levelBeforeFade = IntMath.Max(_levelBeforeFade, _beatEnergy);
                SetLevel(_recentPeak * 3 / 2);
                _quietFrames = _recentPeak = 0;
            }
        }

        int clarity = (_beatEnergy << 3) / (noise + NoiseFloor);
        return _clarity = clarity > FullClarity ? FullClarity : clarity + 1;
    }

    /// <summary>The bends within 60 ms of a slot, those within 30 ms counted twice.</summary>
    public int EnergyAt(int slot)
    {
        int[] bends = Filter.Bends;
        return bends[(slot + OuterSlots) & Grid.RingMask] - bends[(slot - OuterSlots) & Grid.RingMask]
            + bends[(slot + InnerSlots) & Grid.RingMask] - bends[(slot - InnerSlots) & Grid.RingMask];
    }

    /// <summary>This lead's part of a height: an energy against the lead's level, by its weight.</summary>
    public int Weighted(int energy) => energy * Weight / Level;

    /// <summary>From a slot to the centre of gravity of the bends within 100 ms of it.</summary>
    public int CentreOffsetMs(int slot)
    {
        // The area under the running total says how early its rise comes.
        int[] bends = Filter.Bends;
        int start = bends[(slot - CentreSlots) & Grid.RingMask];
        int total = bends[(slot + CentreSlots) & Grid.RingMask] - start;
        int area = 0;
        for (int i = 1 - CentreSlots; i < CentreSlots; i += 2)
        {
            area += bends[(slot + i) & Grid.RingMask] - start;
        }

        return total == 0 ? 0 : (CentreSlots * Grid.SlotMs) + (Grid.SlotMs / 2) - (area * 2 * Grid.SlotMs / total);
    }

    public void Trace(Outline outline, int slot, bool isWanted)
    {
        if (isWanted && (Filter.IsLive || slot - _liveToSlot is < 0 and > -Grid.RingSlots))
        {
            outline.Measure(Filter.Wave, slot);
        }
        else
        {
            outline.Power = outline.AmplitudeUv = outline.WidthMs = outline.Bulk = outline.DiscordUv = 0;
        }
    }

    /// <summary>Takes note of a heartbeat: its energy in this lead, and how like its template it was.</summary>
    public void Learn(Beat beat, int energy, int likeness)
    {
        if (energy == 0 && !Filter.IsLive)
        {
            return;
        }

        if (energy * 4 > Level)
        {
            report.LastIntervalMs = beat.IntervalMs > 0 && report.BeatCount > 0 ? IntMath.ElapsedMs(report.LastBeatMs, beat.TimeMs) : 0;
            report.LastBeatMs = beat.TimeMs;
            report.BeatCount++;
        }

        _shapeQuality += (Scale.Percent(likeness, StrangeLikeness, KnownLikeness) - _shapeQuality) / 4;

        // The level moves fast while it is first learnt, and when a lead that faded comes back.
        bool isFarAbove = energy > 2 * Level;
        int rateShift = (_beats < LearningBeats && (_beats++ < FirstBeats || isFarAbove)) || (isFarAbove && _levelBeforeFade > 2 * Level)
            ? FastShift
            : SlowShift;
        _levelBeforeFade -= _levelBeforeFade >> FadeMemoryShift;
        SetLevel(_beatEnergy + (IntMath.Min(energy - _beatEnergy, rateShift < SlowShift ? 4 * Level : Level) >> rateShift));
    }

    /// <summary>Measures the wave before a normal beat, which is what would be left of it in ventricular standstill.</summary>
    public void LearnPWave(int centreSlot)
    {
        short[] wave = Filter.Wave;
        int low = LeadFilter.WaveLimit;
        int high = -LeadFilter.WaveLimit;
        for (int slot = centreSlot - PWaveFromSlots; slot != centreSlot - PWaveToSlots; slot += 2)
        {
            int value = wave[slot & Grid.RingMask];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }

        int limitUv = ((high - low) * LeadFilter.MicrovoltsPerCount * 3 / 2) + PWaveMarginUv;
        PWaveLimitUv += PWaveLimitUv == 0 ? limitUv : (limitUv - PWaveLimitUv) / 4;
    }

    private void SetLevel(int beatEnergy)
    {
        _beatEnergy = beatEnergy;
        Level = IntMath.Max(LeastLevel, beatEnergy);
    }
}
