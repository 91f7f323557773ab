namespace NanoMonitor.Dsp.Ecg;

/// <summary>Turns measures into percentages.</summary>
internal static class Scale
{
    /// <summary>0 at one value, 100 at another, straight between them and level beyond.</summary>
    public static int Percent(int value, int atNone, int atAll)
    {
        int percent = (value - atNone) * 100 / (atAll - atNone);
        return percent < 0 ? 0 : percent > 100 ? 100 : percent;
    }

    /// <summary>By how much one positive value exceeds another, in per cent of their mean; 0 if either is missing.</summary>
    public static int Excess(int value, int reference) =>
        value == 0 || reference == 0 ? 0 : (value - reference) * 200 / (value + reference);
}
