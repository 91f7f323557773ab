namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// What a complex looks like in one lead: its slopes over 200 ms, which no baseline disturbs, and a few measures of its form.
/// Slopes are within ±8190, so a sum of <see cref="Length"/> products fits an int.
/// </summary>
internal sealed class Outline
{
    public const int Length = 20;

    /// <summary>Slopes kept on either side, so that outlines can be slid along each other.</summary>
    public const int Margin = 3;

    public readonly short[] Slopes = new short[Length + (2 * Margin)];

    /// <summary>The sum of the squared slopes; 0 if the lead showed nothing.</summary>
    public int Power;

    /// <summary>From the lowest point to the highest.</summary>
    public int AmplitudeUv;

    /// <summary>How long the slopes would last if they were all equally steep: about 85 for a normal beat, 120 for a ventricular one.</summary>
    public int WidthMs;

    /// <summary>The area of the complex and its ST segment over its steepest slope: about 70 for a normal beat, 190 for a ventricular one.</summary>
    public int Bulk;

    private const int SlotsBefore = 9;
    private const int AreaSlotsBefore = 12;
    private const int AreaSlotsAfter = 22;

    public void Measure(short[] wave, int centreSlot)
    {
        short[] slopes = Slopes;
        int slot = centreSlot - SlotsBefore - Margin;
        int before = wave[(slot - 1) & Grid.RingMask];
        int value = wave[slot & Grid.RingMask];
        int low = int.MaxValue;
        int high = int.MinValue;
        int power = 0;
        int travel = 0;
        int steepest = 1;
        for (int i = 0; i < Length + (2 * Margin); i++)
        {
            int after = wave[++slot & Grid.RingMask];
            int slope = after - before;
            slopes[i] = (short)slope;
            if (i is >= Margin and < Margin + Length)
            {
                power += slope * slope;
                slope = slope < 0 ? -slope : slope;
                travel += slope;
                steepest = slope > steepest ? slope : steepest;
                low = value < low ? value : low;
                high = value > high ? value : high;
            }

            before = value;
            value = after;
        }

        Power = power;
        AmplitudeUv = (high - low) * LeadFilter.MicrovoltsPerCount;
        WidthMs = (int)((long)travel * travel * Grid.SlotMs / (power + 1));
        Bulk = AreaAt(wave, centreSlot) * Grid.SlotMs / steepest;
    }

    /// <summary>The sum of the products of the slopes, with this outline's read <paramref name="shift"/> slots later.</summary>
    public int Dot(Outline other, int shift)
    {
        short[] mine = Slopes;
        short[] theirs = other.Slopes;
        int sum = 0;
        for (int i = Margin, j = Margin + shift; i < Margin + Length; i += 4, j += 4)
        {
            sum += (theirs[i] * mine[j]) + (theirs[i + 1] * mine[j + 1]) + (theirs[i + 2] * mine[j + 2]) + (theirs[i + 3] * mine[j + 3]);
        }

        return sum;
    }

    /// <summary>The change of slope from slot to slot, in per cent of the slope: about 40 for a smooth beat, over 60 for a jagged artefact.</summary>
    public int Roughness()
    {
        short[] slopes = Slopes;
        int last = slopes[0];
        int travel = 1;
        int change = 0;
        for (int i = 1; i < Length + (2 * Margin); i++)
        {
            int slope = slopes[i];
            travel += slope < 0 ? -slope : slope;
            change += slope < last ? last - slope : slope - last;
            last = slope;
        }

        return change * 100 / travel;
    }

    /// <summary>Moves 1 / 2^<paramref name="rateShift"/> of the way to another outline.</summary>
    public void Blend(Outline other, int shift, int rateShift)
    {
        short[] mine = Slopes;
        short[] theirs = other.Slopes;
        int half = (1 << rateShift) >> 1;
        int power = 0;
        for (int i = Margin; i < Margin + Length; i++)
        {
            int slope = mine[i];
            slope += (theirs[i + shift] - slope + half) >> rateShift;
            mine[i] = (short)slope;
            power += slope * slope;
        }

        Power = power;
        AmplitudeUv += (other.AmplitudeUv - AmplitudeUv + half) >> rateShift;
        WidthMs += (other.WidthMs - WidthMs + half) >> rateShift;
        Bulk += (other.Bulk - Bulk + half) >> rateShift;
    }

    private static int AreaAt(short[] wave, int centreSlot)
    {
        int area = 0;
        for (int slot = centreSlot - AreaSlotsBefore, end = centreSlot + AreaSlotsAfter; slot != end; slot += 2)
        {
            int value = wave[slot & Grid.RingMask];
            area += value < 0 ? -value : value;
        }

        return area * 2;
    }
}
