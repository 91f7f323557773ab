namespace NanoMonitor.Dsp.Ecg;

/// <summary>A peak of QRS energy that may be a heartbeat, with all that was measured of it.</summary>
internal sealed class Candidate
{
    public readonly Outline First = new();
    public readonly Outline Second = new();

    /// <summary>Against the patient's normal beat, and against the template that fits best.</summary>
    public readonly Match Normal = new();
    public readonly Match Best = new();

    /// <summary>The centre of its energy.</summary>
    public int Slot;
    public long TimeMs;

    /// <summary>Its energy, and the noise about it, where a typical beat is <see cref="PeakPicker.Typical"/>.</summary>
    public int Height;
    public int Noise;

    public int FirstEnergy;
    public int SecondEnergy;

    /// <summary>The first lead's weight at the time.</summary>
    public int FirstWeight;

    public int WidthMs => Mix(First.WidthMs, Second.WidthMs);

    /// <summary>What to take off its best likeness: among several young templates, noise often finds one that fits.</summary>
    public int Novelty => Best.Template is { Beats: > 2 } ? 0 : 10;

    /// <summary>How like a beat that has been seen before.</summary>
    public int Familiarity => IntMath.Max(Normal.Likeness, Best.Likeness - Novelty);

    /// <summary>Either a known shape or standing well clear of the noise makes a beat credible; both make it certain.</summary>
    public int Quality
    {
        get
        {
            int shape = Scale.Percent(Familiarity, 65, 92);
            int clearance = Scale.Percent(Height * 10 / (Noise + 1), 40, 120);
            return ((2 * IntMath.Max(shape, clearance)) + IntMath.Min(shape, clearance)) / 3;
        }
    }

    /// <summary>The weighted mean of a measure from each lead.</summary>
    public int Mix(int first, int second) => ((first * FirstWeight) + (second * (LeadPair.WholeWeight - FirstWeight))) / LeadPair.WholeWeight;

    public void Weigh(LeadPair leads, int peakSlot)
    {
        Lead first = leads.First;
        Lead second = leads.Second;
        FirstWeight = first.Weight;
        FirstEnergy = first.EnergyAt(peakSlot);
        SecondEnergy = second.EnergyAt(peakSlot);
        int firstHeight = FirstEnergy * first.Weight / first.Level;
        int secondHeight = SecondEnergy * second.Weight / second.Level;
        Height = firstHeight + secondHeight;
        Noise = (first.Noise * first.Weight / first.Level) + (second.Noise * second.Weight / second.Level);
        int offsetMs = ((first.CentreOffsetMs(peakSlot) * firstHeight) + (second.CentreOffsetMs(peakSlot) * secondHeight)) / (Height + 1);
        Slot = peakSlot + IntMath.DivideRounded(offsetMs, Grid.SlotMs);
        TimeMs = leads.TimeMsAt(Slot);
    }

    public void Measure(LeadPair leads)
    {
        leads.First.Trace(First, Slot);
        leads.Second.Trace(Second, Slot);
        Normal.Clear();
        Best.Clear();
    }
}
