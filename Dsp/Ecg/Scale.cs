namespace NanoMonitor.Dsp.Ecg;

internal static class Scale
{
    /// <summary>0 at one value, 100 at another, straight between them and level beyond.</summary>
    public static int Percent(int value, int atNone, int atAll) => IntMath.Clamp((value - atNone) * 100 / (atAll - atNone), 0, 100);
}
