using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Ecg;

/// <summary>One lead's filtered signal, with the size of its beats and of its noise. Both are QRS energies: see <see cref="EnergyAt"/>.</summary>
internal sealed class Lead(Signal signal)
{
    /// <summary>The energy window reaches this far to either side.</summary>
    public const int OuterSlots = 6;
    public const int InnerSlots = 3;

    public readonly LeadFilter Filter = new(signal);
    public readonly LeadReport Report = new();

    public int Level = StartingLevel;
    public int Noise;

    /// <summary>Level over noise, 1 to <see cref="FullClarity"/>; 0 without samples.</summary>
    public int Clarity;

    /// <summary>This lead's say in every decision, out of <see cref="LeadPair.WholeWeight"/>.</summary>
    public int Weight;

    private const int StartingLevel = 2000;
    private const int LeastLevel = 300;
    private const int NoiseFloor = 30;
    private const int FullClarity = 128;
    private const int FadeFrames = 25;

    private int _lastEnergy;
    private int _energyBefore;
    private int _recentPeak;
    private int _quietFrames;

    public void TakeFrame(int slot, bool hasSamples, int blanked)
    {
        if (!hasSamples)
        {
            Filter.Hold(slot);
            Clarity = 0;
            return;
        }

        Filter.Filter(slot, blanked);
        int[] bends = Filter.Bends;
        slot -= LeadFilter.BendSlots + 1;
        int energy = (bends[(slot + Grid.FrameSlots) & Grid.RingMask] - bends[slot & Grid.RingMask]) << 1;

        // A QRS does not fill three frames, so the least of three is noise.
        int least = energy < _lastEnergy ? energy : _lastEnergy;
        least = least < _energyBefore ? least : _energyBefore;
        _energyBefore = _lastEnergy;
        _lastEnergy = energy;
        int noise = Noise += (least - Noise) >> 3;

        if (energy * 3 > Level)
        {
            _quietFrames = _recentPeak = 0;
        }
        else
        {
            _recentPeak = energy > _recentPeak ? energy : _recentPeak;
            if (++_quietFrames == FadeFrames)
            {
                Level = IntMath.Max(LeastLevel, _recentPeak * 3 / 2);
                _quietFrames = _recentPeak = 0;
            }
        }

        int clarity = (Level << 3) / (noise + NoiseFloor);
        Clarity = clarity > FullClarity ? FullClarity : clarity + 1;
    }

    /// <summary>The bends within 60 ms of a slot, those within 30 ms counted twice.</summary>
    public int EnergyAt(int slot)
    {
        int[] bends = Filter.Bends;
        return bends[(slot + OuterSlots) & Grid.RingMask] - bends[(slot - OuterSlots) & Grid.RingMask]
            + bends[(slot + InnerSlots) & Grid.RingMask] - bends[(slot - InnerSlots) & Grid.RingMask];
    }

    /// <summary>From the lowest to the highest point within 80 ms of a slot, in µV.</summary>
    public int AmplitudeAt(int slot)
    {
        short[] wave = Filter.Wave;
        int low = wave[(slot + 8) & Grid.RingMask];
        int high = low;
        for (int i = -8; i < 8; i++)
        {
            int value = wave[(slot + i) & Grid.RingMask];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }

        return (high - low) * LeadFilter.MicrovoltsPerCount;
    }

    public void Learn(int slot, long timeMs, bool followsOn)
    {
        int energy = EnergyAt(slot);
        if (energy * 4 > Level)
        {
            Report.LastIntervalMs = followsOn && Report.BeatCount > 0 ? IntMath.ElapsedMs(Report.LastBeatMs, timeMs) : 0;
            Report.LastBeatMs = timeMs;
            Report.BeatCount++;
        }

        if (Filter.IsLive)
        {
            int step = energy > Level ? IntMath.Min(energy - Level, Level) >> 3 : (energy - Level) >> 3;
            Level = IntMath.Max(LeastLevel, Level + step);
        }
    }
}
