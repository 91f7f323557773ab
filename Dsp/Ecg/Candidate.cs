namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// A peak of QRS energy that may be a heartbeat, with all that was measured of it. It is weighed, then measured, then matched.
/// </summary>
internal sealed class Candidate
{
    public readonly Outline First = new();
    public readonly Outline Second = new();

    /// <summary>Against the patient's normal beat, and against the template that fits best.</summary>
    public readonly Match Normal = new();
    public readonly Match Best = new();

    /// <summary>The centre of its energy.</summary>
    public long TimeMs;
    public int CentreSlot;

    /// <summary>Its energy, and the noise before it, where a typical beat is <see cref="PeakPicker.Typical"/>.</summary>
    public int Height;
    public int Noise;

    public int FirstEnergy;
    public int SecondEnergy;

    /// <summary>The first lead's weight at the time.</summary>
    public int FirstWeight;

    public int WidthMs;
    public int Bulk;

    /// <summary>In the lead where it is greater, of those that have a say.</summary>
    public int AmplitudeUv;

    /// <summary>
    /// Its amplitude before the low-pass filter, in per cent of that after, less its width in ms: under 100 for a QRS, and
    /// 130 to 240 for a pacemaker pulse that the pace channel did not mark. 0 if it is too wide to be one, or was answered.
    /// </summary>
    public int Spikiness;

    /// <summary>It repeats the strange wave just before it, as the beats of a ventricular run do and noise does not.</summary>
    public bool IsEcho;

    /// <summary>In no lead is it much bigger than the patient's P or flutter waves; or in one it is. Until they are known, neither.</summary>
    public bool IsPWaveSized;
    public bool OutgrowsPWave;

    /// <summary>The pace channel marked a pulse just before it.</summary>
    public bool IsPaced;

    /// <summary>It is only the tail of that pulse.</summary>
    public bool IsRecharge;

    private const int RepeatLikeness = 94;
    private const int RechargeMs = 110;
    private const int SpikeWidthMs = 75;
    private const int AnswerSlots = 13;
    private const int AnswerPercent = 25;
    private const int LeastSay = LeadPair.WholeWeight / 16;
    private const int RushedSay = LeadPair.WholeWeight / 3;

    // Among several young templates, noise often finds one that fits.
    private const int YoungBeats = 2;
    private const int YoungDiscount = 10;

    // The likeness and the ratio of height to noise between which each goes from no support to full.
    private const int StrangeLikeness = 65;
    private const int KnownLikeness = 92;
    private const int BuriedClearance = 5;
    private const int FullClearance = 14;

    private int _slot;
    private int _roughness;
    private bool _tracesFirst;
    private bool _tracesSecond;

    public bool IsNormal => Normal.Likeness >= TemplateLibrary.SameLikeness;

    /// <summary>What to take off its likeness to its best template.</summary>
    public int Discount => Best.Template != null && Best.Template.Beats > YoungBeats ? 0 : YoungDiscount;

    /// <summary>How like a beat that has been seen before.</summary>
    public int Familiarity => IntMath.Max(Normal.Likeness, Best.Likeness - Discount);

    /// <summary>0 until there is a normal beat.</summary>
    public int NormalWidthMs => Normal.Template is Template normal ? Mix(normal.First.WidthMs, normal.Second.WidthMs) : 0;

    /// <summary>Its amplitude in per cent of the normal beat's.</summary>
    public int SizePercent => Normal.Template is Template normal
        ? Mix(First.AmplitudeUv, Second.AmplitudeUv) * 100 / (Mix(normal.First.AmplitudeUv, normal.Second.AmplitudeUv) + 1)
        : 100;

    /// <summary>Its likeness to the normal beat if they were of one size.</summary>
    public int ShapeLikeness()
    {
        int size = IntMath.Clamp(SizePercent, 10, 1000);
        return Normal.Likeness * (10_000 + (size * size)) / (200 * size);
    }

    /// <summary>How like another candidate, centre on centre, in the leads that both were traced in.</summary>
    public int LikenessTo(Candidate other)
    {
        int first = Match.Fit(First, other.First, 0) / 10;
        int second = Match.Fit(Second, other.Second, 0) / 10;
        return other.First.Power == 0 ? second : other.Second.Power == 0 ? first : Mix(first, second);
    }

    /// <summary>Either a known shape or standing well clear of the noise makes a beat credible; both make it certain.</summary>
    public int Quality()
    {
        int shape = Scale.Percent(Familiarity, StrangeLikeness, KnownLikeness);
        int clearance = Scale.Percent(Height * 10 / (Noise + 1), BuriedClearance * 10, FullClearance * 10);
        return ((3 * IntMath.Max(shape, clearance)) + IntMath.Min(shape, clearance)) / 4;
    }

    /// <summary>How well a lead repeated an earlier beat. One that was not traced is taken to agree with the other.</summary>
    public int RepetitionIn(bool firstLead) =>
        ((firstLead ? _tracesFirst : !_tracesSecond) ? Best.FirstLikeness : Best.SecondLikeness) - Discount;

    /// <summary>The weighted mean of a measure from each lead.</summary>
    public int Mix(int first, int second) => second + ((first - second) * FirstWeight / LeadPair.WholeWeight);

    /// <summary>
    /// The better lead's <see cref="Outline.Roughness"/>. Normal beats do not need it, so it is measured when first asked for.
    /// </summary>
    public int Roughness()
    {
        if (_roughness == 0)
        {
            // A beat that repeats its template closely is as rough as the last one that was measured.
            Template? repeated = Best.Likeness >= RepeatLikeness ? Best.Template : null;
            _roughness = repeated != null && repeated.Roughness != 0
                ? repeated.Roughness
                : (FirstWeight >= LeadPair.WholeWeight / 2 ? First : Second).Roughness();
            if (Best.Template != null)
            {
                Best.Template.Roughness = repeated == null ? 0 : _roughness;
            }
        }

        return _roughness;
    }

    public void Weigh(LeadPair leads, int peakSlot)
    {
        Lead first = leads.First;
        Lead second = leads.Second;
        _slot = peakSlot;
        TimeMs = leads.TimeMsAt(peakSlot);
        FirstWeight = first.Weight;
        FirstEnergy = first.EnergyAt(peakSlot);
        SecondEnergy = second.EnergyAt(peakSlot);
        Height = first.Weighted(FirstEnergy) + second.Weighted(SecondEnergy);
    }

    /// <param name="leads">The leads.</param>
    /// <param name="isRushed">There is time to trace only one of them: the first, unless it is much the worse.</param>
    public void BeginMeasuring(LeadPair leads, bool isRushed)
    {
        Lead first = leads.First;
        Lead second = leads.Second;
        FirstWeight = !isRushed ? FirstWeight : FirstWeight >= RushedSay ? LeadPair.WholeWeight : 0;
        _tracesFirst = !isRushed || FirstWeight != 0;
        _tracesSecond = !isRushed || FirstWeight == 0;
        int firstPart = _tracesFirst ? first.Weighted(FirstEnergy) : 0;
        int secondPart = _tracesSecond ? second.Weighted(SecondEnergy) : 0;
        int moment = (firstPart == 0 ? 0 : first.CentreOffsetMs(_slot) * firstPart) +
            (secondPart == 0 ? 0 : second.CentreOffsetMs(_slot) * secondPart);
        CentreSlot = _slot + IntMath.DivideRounded(moment / (firstPart + secondPart + 1), Grid.SlotMs);
        TimeMs = leads.TimeMsAt(CentreSlot);
        Noise = first.Weighted(first.Noise) + second.Weighted(second.Noise);
        first.Trace(First, CentreSlot, _tracesFirst);
    }

    public void FinishMeasuring(LeadPair leads)
    {
        Lead first = leads.First;
        Lead second = leads.Second;
        second.Trace(Second, CentreSlot, _tracesSecond);
        WidthMs = Mix(First.WidthMs, Second.WidthMs);
        Bulk = Mix(First.Bulk, Second.Bulk);
        AmplitudeUv = IntMath.Max(first.Weight > LeastSay ? First.AmplitudeUv : 0, second.Weight > LeastSay ? Second.AmplitudeUv : 0);
        IsPWaveSized = First.AmplitudeUv <= first.PWaveLimitUv && Second.AmplitudeUv <= second.PWaveLimitUv;
        OutgrowsPWave = !IsPWaveSized && first.PWaveLimitUv > 0;
        LookForPacemaker(leads);
        _roughness = 0;
        IsEcho = false;
        Normal.Clear();
        Best.Clear();
    }

    private void LookForPacemaker(LeadPair leads)
    {
        bool isFirst = FirstWeight >= LeadPair.WholeWeight / 2;
        Lead better = isFirst ? leads.First : leads.Second;
        long pulseMs = leads.Pacing.PulseBefore(TimeMs);
        IsPaced = pulseMs != PaceBlanker.NoPulse;
        IsRecharge = IsPaced && TimeMs - pulseMs < RechargeMs && better.Artefact.IsRecharge(pulseMs);
        Spikiness = 0;
        if (IsPaced || WidthMs >= SpikeWidthMs)
        {
            return;
        }

        // More energy within the refractory time may be the heart's answer, which makes no peak of its own.
        if (better.EnergyAt(_slot + AnswerSlots) * 100 <= (isFirst ? FirstEnergy : SecondEnergy) * AnswerPercent)
        {
            Spikiness = (better.Artefact.AmplitudeUv(TimeMs) * 100 / ((isFirst ? First : Second).AmplitudeUv + 1)) - WidthMs;
        }
    }
}
