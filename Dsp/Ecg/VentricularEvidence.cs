namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// Weighs the signs that one beat is ventricular. Each sign is a percentage, held to a range so that none is enough alone, and has a
/// weight in tenths. The weights were rounded from a logistic regression, cross-validated by patient: 20 points are about one logit.
/// </summary>
internal static class VentricularEvidence
{
    /// <summary>What a beat earns when there is nothing to weigh. A ventricular one earns more than 0.</summary>
    public const int None = -70;

    /// <summary>A beat this much sooner than the normal interval, in per cent, is premature.</summary>
    public const int PrematurePercent = 15;

    /// <summary>A beat at least this like the normal one is normal, however early.</summary>
    public const int SurelyNormalLikeness = 92;

    private const int Threshold = 120;

    // Unlikeness and prematurity count for most until they are beyond doubt, and for a little more after that.
    private const int PlainlyUnlike = 30;
    private const int MostUnlike = 80;
    private const int UnlikeWeight = 19;
    private const int MostPremature = 40;
    private const int PrematureWeight = 23;
    private const int BeyondDoubtWeight = 4;

    // Conduction through muscle is slow, so the complex is smooth and wide, and its T wave points the other way.
    private const int SmoothRoughness = 35;
    private const int EvenRoughness = 55;
    private const int JaggedRoughness = 80;
    private const int SmoothWeight = 8;
    private const int MostNarrower = 20;
    private const int MostWider = 40;
    private const int WiderWeight = 5;
    private const int MostDiscord = 80;
    private const int DiscordWeight = 8;
    private const int DiscordFloorUv = 100;

    // What earlier beats of the same shape did.
    private const int PauseWeight = 12;
    private const int WasNormalPoints = 60;

    // Against: noise, so far as the shape is a new one; and a shrunken beat, which is more often aberrant or a loose lead.
    private const int QuietNoise = 5;
    private const int MostNoise = 30;
    private const int NewShape = 25;
    private const int NoiseWeight = 33;
    private const int MostSmaller = 80;
    private const int SmallerWeight = 3;

    // A lead that shows less than a quarter of the normal beat has dropped out.
    private const int DropOutFactor = 4;
    private const int OtherLeadLikeness = 90;
    private const int DropOutPoints = 20;

    /// <param name="beat">A measured and matched beat.</param>
    /// <param name="earlyPercent">How much sooner it came than the normal interval.</param>
    /// <param name="normal">The patient's normal beat.</param>
    public static int Of(Candidate beat, int earlyPercent, Template normal)
    {
        int unlike = 100 - beat.Normal.Likeness;
        if (unlike <= 100 - SurelyNormalLikeness)
        {
            return None;
        }

        int tenths =
            (IntMath.Min(unlike, PlainlyUnlike) * UnlikeWeight) + (IntMath.Clamp(earlyPercent, 0, PrematurePercent) * PrematureWeight) +
            ((IntMath.Min(unlike, MostUnlike) + IntMath.Clamp(earlyPercent, 0, MostPremature)) * BeyondDoubtWeight);
        return ((tenths + FormTenths(beat, normal) - NoiseTenths(beat)) / 10) + HistoryPoints(beat.Best, normal) -
            (HasLeadDroppedOut(beat, normal) ? DropOutPoints : 0) - Threshold;
    }

    private static int FormTenths(Candidate beat, Template normal)
    {
        Outline first = beat.First;
        Outline second = beat.Second;
        int smoother = EvenRoughness - IntMath.Clamp(beat.Roughness(), SmoothRoughness, JaggedRoughness);
        int wider = beat.Mix(Scale.Excess(first.WidthMs, normal.First.WidthMs), Scale.Excess(second.WidthMs, normal.Second.WidthMs));
        int discord = beat.Mix(Discord(first, normal.First), Discord(second, normal.Second));
        int smaller = beat.Mix(Scale.Excess(normal.First.AmplitudeUv, first.AmplitudeUv),
            Scale.Excess(normal.Second.AmplitudeUv, second.AmplitudeUv));
        return (smoother * SmoothWeight) + (IntMath.Clamp(wider, -MostNarrower, MostWider) * WiderWeight) +
            (IntMath.Min(discord, MostDiscord) * DiscordWeight) - (IntMath.Clamp(smaller, 0, MostSmaller) * SmallerWeight);
    }

    private static int Discord(Outline beat, Outline normal) => beat.Power == 0 || normal.Power == 0
        ? 0
        : IntMath.Abs(beat.DiscordUv - normal.DiscordUv) * 200 / (beat.AmplitudeUv + normal.AmplitudeUv + DiscordFloorUv);

    private static int NoiseTenths(Candidate beat) =>
        IntMath.Clamp((beat.Noise * 100 / (beat.Height + 1)) - QuietNoise, 0, MostNoise) * IntMath.Min(100 - beat.Best.Likeness, NewShape) *
        NoiseWeight / NewShape;

    private static int HistoryPoints(Match best, Template normal) =>
        best.Likeness >= TemplateLibrary.SameLikeness && best.Template is Template own && own != normal
            ? (own.PausePercent * PauseWeight / 10) - (own.WasNormal ? WasNormalPoints : 0)
            : 0;

    private static bool HasLeadDroppedOut(Candidate beat, Template normal) =>
        (beat.Normal.FirstLikeness >= OtherLeadLikeness && beat.Second.AmplitudeUv * DropOutFactor < normal.Second.AmplitudeUv) ||
        (beat.Normal.SecondLikeness >= OtherLeadLikeness && beat.First.AmplitudeUv * DropOutFactor < normal.First.AmplitudeUv);
}
