namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// How well a candidate fits a template where they line up best. Likeness is 100 for the same shape and size, 0 for unrelated.
/// </summary>
internal sealed class Match
{
    public Template? Template;

    /// <summary>The leads' likenesses, by their weights.</summary>
    public int Likeness;
    public int FirstLikeness;
    public int SecondLikeness;

    /// <summary>How much later than its centre the candidate lines up, to the nearest slot and exactly.</summary>
    public int ShiftSlots;
    public int ShiftMs;

    private const int HopelessFit = 300;
    private const int AmpleFit = 950;

    public void Clear()
    {
        Template = null;
        Likeness = FirstLikeness = SecondLikeness = ShiftSlots = ShiftMs = 0;
    }

    public void CopyFrom(Match other)
    {
        Template = other.Template;
        Likeness = other.Likeness;
        FirstLikeness = other.FirstLikeness;
        SecondLikeness = other.SecondLikeness;
        ShiftSlots = other.ShiftSlots;
        ShiftMs = other.ShiftMs;
    }

    /// <summary>
    /// Slides the candidate uphill until the fit stops improving. Unless thorough, keeps a hopeless or ample fit as it is.
    /// </summary>
    public void Compare(Candidate candidate, Template template, bool isThorough)
    {
        // A lead that the template has never seen has no say.
        int firstWeight = template.First.Power == 0 ? 0 : template.Second.Power == 0 ? LeadPair.WholeWeight : candidate.FirstWeight;
        int secondWeight = LeadPair.WholeWeight - firstWeight;
        int firstHere = Fit(candidate.First, template.First, 0);
        int secondHere = Fit(candidate.Second, template.Second, 0);
        if (!isThorough && (firstHere * firstWeight) + (secondHere * secondWeight)
            is < HopelessFit * LeadPair.WholeWeight or > AmpleFit * LeadPair.WholeWeight)
        {
            Keep(template, firstHere / 10, secondHere / 10, firstWeight);
            ShiftSlots = ShiftMs = 0;
            return;
        }

        int firstBefore = Fit(candidate.First, template.First, -1);
        int firstAfter = Fit(candidate.First, template.First, 1);
        int secondBefore = Fit(candidate.Second, template.Second, -1);
        int secondAfter = Fit(candidate.Second, template.Second, 1);
        int shift = 0;
        int rise;
        int fall;
        while (true)
        {
            rise = ((firstHere - firstBefore) * firstWeight) + ((secondHere - secondBefore) * secondWeight);
            fall = ((firstHere - firstAfter) * firstWeight) + ((secondHere - secondAfter) * secondWeight);
            if (fall < 0 && fall <= rise && shift is >= 0 and < Outline.Margin - 1)
            {
                shift++;
                firstBefore = firstHere;
                firstHere = firstAfter;
                firstAfter = Fit(candidate.First, template.First, shift + 1);
                secondBefore = secondHere;
                secondHere = secondAfter;
                secondAfter = Fit(candidate.Second, template.Second, shift + 1);
            }
            else if (rise < 0 && shift is <= 0 and > 1 - Outline.Margin)
            {
                shift--;
                firstAfter = firstHere;
                firstHere = firstBefore;
                firstBefore = Fit(candidate.First, template.First, shift - 1);
                secondAfter = secondHere;
                secondHere = secondBefore;
                secondBefore = Fit(candidate.Second, template.Second, shift - 1);
            }
            else
            {
                break;
            }
        }

        // The top of the parabola through the three fits lies between the slots.
        int offsetMs = rise + fall > 0 ? IntMath.Clamp((rise - fall) * (Grid.SlotMs / 2) / (rise + fall), -Grid.SlotMs, Grid.SlotMs) : 0;
        ShiftSlots = shift;
        ShiftMs = (shift * Grid.SlotMs) + offsetMs;
        Keep(template, Interpolate(firstBefore, firstHere, firstAfter, offsetMs),
            Interpolate(secondBefore, secondHere, secondAfter, offsetMs), firstWeight);
    }

    private void Keep(Template template, int first, int second, int firstWeight)
    {
        Template = template;
        FirstLikeness = first;
        SecondLikeness = second;
        Likeness = second + ((first - second) * firstWeight / LeadPair.WholeWeight);
    }

    /// <summary>2 a·b / (a² + b²) in thousandths: one less the squared distance between the two, over their power.</summary>
    public static int Fit(Outline outline, Outline template, int shift) => outline.Power == 0 || template.Power == 0
        ? 0
        : (int)(outline.Dot(template, shift) * 2000L / ((long)outline.Power + template.Power));

    private static int Interpolate(int before, int here, int after, int offsetMs)
    {
        int change = (((after - before) * Grid.SlotMs) + ((after + before - (2 * here)) * offsetMs)) * offsetMs;
        return IntMath.Min(100, (here + (change / (2 * Grid.SlotMs * Grid.SlotMs))) / 10);
    }
}
