namespace NanoMonitor.Dsp.Oximetry;

/// <summary>A sensor's calibration curve.</summary>
public static class Spo2Curve
{
    /// <summary>a + b R + c R² as a whole percentage from 0 to 100, for coefficients in hundredths of a percent and R up to 10.</summary>
    public static int Percent(int ratioPermille, int a, int b, int c)
    {
        int centiPercent = a + ((b + (c * ratioPermille / 1000)) * ratioPermille / 1000);
        return IntMath.Clamp((centiPercent + 50) / 100, 0, 100);
    }
}
