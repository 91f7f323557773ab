using NanoMonitor.Dsp;

namespace NanoMonitor.Virtual.Patients;

internal enum BeatShape
{
    None,
    Normal,
    NoPWave,
    Wide,
}

/// <summary>One cycle of the synthetic heart, and the waves that it makes.</summary>
internal sealed class Cycle
{
    /// <summary>The R peak.</summary>
    public long TimeUs;
    public int LengthUs;
    public BeatShape Shape;
    public bool IsPaced;
    public int EjectionPercent;

    /// <summary>How full the arteries were when it began, from 0 to <see cref="Waves.One"/>.</summary>
    public int StartFill = Waves.One;

    private const int EmptyingUs = 3_000_000;

    public int EcgUv(long timeUs, bool secondLead)
    {
        if (Shape == BeatShape.None || timeUs - TimeUs > 700_000)
        {
            return 0;
        }

        // The P and T waves close in on the QRS as the rate rises.
        int atUs = (int)(timeUs - TimeUs);
        int squeeze = IntMath.Min(1000, 300 + (LengthUs / 1200));
        if (Shape == BeatShape.Wide)
        {
            int wideUv = Waves.Hump(atUs, 85_000, 1500) + Waves.Hump(atUs - 30_000 - (240 * squeeze), 150 * squeeze, -550);
            return secondLead ? wideUv * 3 / 4 : -wideUv;
        }

        int slowUv = Waves.Hump(atUs - (260 * squeeze), 110 * squeeze, 280)
            + (Shape == BeatShape.Normal ? Waves.Hump(atUs + (165 * squeeze), 55 * squeeze, 120) : 0);
        return secondLead
            ? (slowUv / 2) + Waves.Hump(atUs + 12_000, 22_000, 350) + Waves.Hump(atUs - 16_000, 30_000, -900)
            : slowUv + Waves.Hump(atUs + 28_000, 16_000, -100) + Waves.Hump(atUs, 28_000, 1200) + Waves.Hump(atUs - 32_000, 20_000, -280);
    }

    /// <summary>
    /// The pulse wave, from 0 to <see cref="Waves.One"/> at full ejection: a quick rise, then a slow fall with a dicrotic wave.
    /// </summary>
    public int PulseAt(long ageUs)
    {
        if (ageUs >= LengthUs || EjectionPercent == 0)
        {
            return 0;
        }

        int riseUs = RiseUs();
        int fallenUs = (int)ageUs - riseUs;
        if (fallenUs < 0)
        {
            return Waves.Ease((int)ageUs, riseUs) * EjectionPercent / 100;
        }

        int fallUs = LengthUs - riseUs;
        int shoulderUs = IntMath.Min(fallUs / 2, 280_000);
        int runOff = (int)((long)(fallUs - fallenUs) * (Waves.One / 2) / fallUs);
        int wave = runOff + Waves.Hump(fallenUs, shoulderUs, Waves.One / 2) + Waves.Hump(fallenUs - shoulderUs, shoulderUs / 3, 220);
        return wave * EjectionPercent / 100;
    }

    /// <summary>How full the arteries are: an ejection fills them, and without one they empty within seconds.</summary>
    public int FillAt(long ageUs)
    {
        if (EjectionPercent == 0)
        {
            return TimeUs < 0 ? StartFill : (int)((long)StartFill * EmptyingUs / (EmptyingUs + ageUs));
        }

        int riseUs = RiseUs();
        return ageUs >= riseUs ? Waves.One : StartFill + ((Waves.One - StartFill) * Waves.Ease((int)ageUs, riseUs) / Waves.One);
    }

    private int RiseUs() => IntMath.Min(140_000, LengthUs / 3);
}
