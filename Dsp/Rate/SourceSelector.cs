namespace NanoMonitor.Dsp.Rate;

/// <summary>
/// Rule-based choice between the ECG rate and a pulse rate. The caller updates the histories and fields each second, giving
/// a pulse rate only while it rests on fresh pulses and, for the arterial line, on a plausible pressure.
/// </summary>
public sealed class SourceSelector
{
    public readonly RateHistory Ecg = new();
    public readonly RateHistory Pleth = new();
    public readonly RateHistory Arterial = new();

    /// <summary>Noise has touched the beats that the ECG rate rests on, or there is no ECG.</summary>
    public bool EcgIsNoisy;

    /// <summary>Those beats are beyond doubt. A pulse then never overrides them: it may be missing every other one.</summary>
    public bool EcgIsClean;

    /// <summary>Paced mode, in a patient old enough that twice the pulse rate is not a likely heart rate.</summary>
    public bool IsPacedAdult;
    public int LowLimitBpm;
    public int HighLimitBpm;

    /// <summary>One of the three histories.</summary>
    public RateHistory Chosen;
    public SelectionRule Rule;

    private const int AgreeWithinBpm = 2;
    private const int MinPacedPulseBpm = 50;

    public SourceSelector() => Chosen = Ecg;

    public void Select()
    {
        bool ecgStands = EcgIsClean && Ecg.Bpm > 0;
        if (!ecgStands || IsPacedAdult)
        {
            SelectByPublishedRules();
        }

        if (ecgStands)
        {
            if (!IsPacedAdult || Rule != SelectionRule.PacerCountedTwice)
            {
                Choose(Ecg, SelectionRule.None);
            }
        }
        else if (Rule == SelectionRule.None)
        {
            RateHistory pulse = Arterial.IsSteady || (Arterial.Bpm > 0 && !Pleth.IsSteady) ? Arterial : Pleth;
            bool isBetter = EcgIsNoisy || Ecg.Bpm == 0 || (pulse.IsSteady && !Ecg.IsSteady);
            if (pulse.Bpm > 0 && isBetter && IntMath.Abs(Ecg.Bpm - pulse.Bpm) > AgreeWithinBpm)
            {
                Choose(pulse, SelectionRule.EcgUnreadable);
            }
        }
    }

    /// <summary>The eight rules alone, in order, with the arterial line tried before the pleth.</summary>
    public void SelectByPublishedRules()
    {
        SelectionRule arterial = Arterial.IsSteady ? FirstRuleFor(Arterial) : SelectionRule.None;
        SelectionRule pleth = Pleth.IsSteady ? FirstRuleFor(Pleth) : SelectionRule.None;
        if (arterial != SelectionRule.None && (pleth == SelectionRule.None || arterial <= pleth))
        {
            Choose(Arterial, arterial);
        }
        else
        {
            Choose(pleth == SelectionRule.None ? Ecg : Pleth, pleth);
        }
    }

    private static bool IsNear(int bpm, int targetBpm) => IntMath.Abs(bpm - targetBpm) * 10 <= targetBpm;

    private void Choose(RateHistory source, SelectionRule rule)
    {
        Chosen = source;
        Rule = rule;
    }

    private SelectionRule FirstRuleFor(RateHistory pulse)
    {
        RateHistory ecg = Ecg;
        if (ecg.Bpm == 0)
        {
            return SelectionRule.EcgZero;
        }

        bool isArterial = pulse == Arterial;
        bool ecgIsSteady = ecg.IsSteady;
        int leap = ecg.Leap;
        if (leap > 0 && (isArterial || (Arterial.Bpm == 0 && EcgIsNoisy)))
        {
            return SelectionRule.EcgRoseAbruptly;
        }

        if (isArterial && (leap < 0 || (EcgIsNoisy && !ecgIsSteady)))
        {
            return leap < 0 ? SelectionRule.EcgFellAbruptly : SelectionRule.EcgNoisyAndUnsteady;
        }

        // A rate that agrees with the pulse is no outlier, however small its own deviation has been.
        if (IntMath.Abs(ecg.OffsetQ8) > 2 * ecg.DeviationQ8 && !IsNear(ecg.Bpm, pulse.Bpm) && IsNear(pulse.Bpm, ecg.MeanQ8 >> 8))
        {
            return SelectionRule.EcgOutlier;
        }

        if (IsPacedAdult && pulse.Bpm > MinPacedPulseBpm && IsNear(ecg.Bpm, 2 * pulse.Bpm))
        {
            return SelectionRule.PacerCountedTwice;
        }

        if (isArterial && !ecgIsSteady && ecg.Bpm < pulse.Bpm && ecg.DeviationQ8 > 3 * pulse.DeviationQ8)
        {
            return SelectionRule.EcgLowAndErratic;
        }

        bool isPastLimit = ecg.Bpm < LowLimitBpm || ecg.Bpm > HighLimitBpm;
        return isPastLimit && !ecgIsSteady && IntMath.Abs(pulse.Bpm - ecg.PreviousBpm) < IntMath.Abs(ecg.Bpm - ecg.PreviousBpm)
            ? SelectionRule.EcgPastLimit
            : SelectionRule.None;
    }
}
