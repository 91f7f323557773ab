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

    /// <summary>
    /// How long the slopes would last if they were all equally steep: about 85 for a normal beat, 120 for a ventricular one.
    /// </summary>
    public int WidthMs;

    /// <summary>
    /// The area of the complex and its ST segment over its steepest slope: about 70 for a normal beat, 190 for a ventricular one.
    /// </summary>
    public int Bulk;

    /// <summary>
    /// How far the complex stands above its ST segment and early T wave. In a ventricular beat they lie on opposite sides.
    /// </summary>
    public int DiscordUv;

    private const int SlotsBefore = 9;
    private const int AreaSlotsBefore = 12;
    private const int AreaSlotsAfter = 21;
    private const int AreaStepSlots = 3;
    private const int TailSlots = 18;

    public void Measure(short[] wave, int centreSlot)
    {
        short[] slopes = Slopes;
        int origin = centreSlot - SlotsBefore - Margin + 1;
        int before = wave[(origin + Margin - 2) & Grid.RingMask];
        int value = wave[(origin + Margin - 1) & Grid.RingMask];
        int outer = wave[(origin + Margin - 3) & Grid.RingMask];
        slopes[0] = (short)(outer - wave[(origin + Margin - 5) & Grid.RingMask]);
        slopes[1] = (short)(before - wave[(origin + Margin - 4) & Grid.RingMask]);
        slopes[2] = (short)(value - outer);
        int low = value;
        int high = value;
        int power = 0;
        int travel = 0;
        int steepest = 1;
        for (int i = Margin; i < Margin + Length; i++)
        {
            int slope = -before;
            before = value;
            value = wave[(origin + i) & Grid.RingMask];
            slope += value;
            slopes[i] = (short)slope;
            power += slope * slope;
            if (slope < 0)
            {
                slope = -slope;
                low = value < low ? value : low;
            }
            else if (value > high)
            {
                high = value;
            }

            travel += slope;
            if (slope > steepest)
            {
                steepest = slope;
            }
        }

        outer = wave[(origin + Margin + Length) & Grid.RingMask];
        slopes[Margin + Length] = (short)(outer - before);
        slopes[Margin + Length + 1] = (short)(wave[(origin + Margin + Length + 1) & Grid.RingMask] - value);
        slopes[Margin + Length + 2] = (short)(wave[(origin + Margin + Length + 2) & Grid.RingMask] - outer);
        Power = power;
        AmplitudeUv = (high - low) * LeadFilter.MicrovoltsPerCount;
        WidthMs = (int)((long)travel * travel * Grid.SlotMs / (power + 1));
        Bulk = AreaAt(wave, centreSlot) * Grid.SlotMs / steepest;
        DiscordUv = (SumAround(wave, centreSlot) - SumAround(wave, centreSlot + TailSlots)) * LeadFilter.MicrovoltsPerCount / 3;
    }

    /// <summary>The sum of the products of the slopes, with this outline's read <paramref name="shift"/> slots later.</summary>
    public int Dot(Outline other, int shift)
    {
        short[] mine = Slopes;
        short[] theirs = other.Slopes;

        // Written out, since a loop would cost half as much again.
        int odd = (theirs[3] * mine[shift + 3]) + (theirs[5] * mine[shift + 5]) + (theirs[7] * mine[shift + 7]) +
            (theirs[9] * mine[shift + 9]) + (theirs[11] * mine[shift + 11]) + (theirs[13] * mine[shift + 13]) +
            (theirs[15] * mine[shift + 15]) + (theirs[17] * mine[shift + 17]) + (theirs[19] * mine[shift + 19]) +
            (theirs[21] * mine[shift + 21]);
        return odd + (theirs[4] * mine[shift + 4]) + (theirs[6] * mine[shift + 6]) + (theirs[8] * mine[shift + 8]) +
            (theirs[10] * mine[shift + 10]) + (theirs[12] * mine[shift + 12]) + (theirs[14] * mine[shift + 14]) +
            (theirs[16] * mine[shift + 16]) + (theirs[18] * mine[shift + 18]) + (theirs[20] * mine[shift + 20]) +
            (theirs[22] * mine[shift + 22]);
    }

    /// <summary>
    /// The change of slope from slot to slot, in per cent of the slope: about 40 for a smooth beat, over 60 for a jagged artefact.
    /// </summary>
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

    /// <summary>In per cent, by its width and by half its bulk. Negative if it is the narrower.</summary>
    public int BroaderThan(Outline other) => Scale.Excess(WidthMs, other.WidthMs) + (Scale.Excess(Bulk, other.Bulk) / 2);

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
        DiscordUv += (other.DiscordUv - DiscordUv + half) >> rateShift;
        Bulk += (other.Bulk - Bulk + half) >> rateShift;
    }

    private static int SumAround(short[] wave, int slot) =>
        wave[(slot - AreaStepSlots) & Grid.RingMask] + wave[slot & Grid.RingMask] + wave[(slot + AreaStepSlots) & Grid.RingMask];

    private static int AreaAt(short[] wave, int centreSlot)
    {
        int area = 0;
        for (int slot = centreSlot - AreaSlotsBefore, end = centreSlot + AreaSlotsAfter; slot != end; slot += AreaStepSlots)
        {
            int value = wave[slot & Grid.RingMask];
            area += value < 0 ? -value : value;
        }

        return area * AreaStepSlots;
    }
}
