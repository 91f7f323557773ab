namespace NanoMonitor.Dsp.Pulses;

/// <summary>The smooth steps that turn a measurement into a degree of truth, from 0 to <see cref="Full"/>.</summary>
public static class Membership
{
    public const int Full = 1000;

    /// <summary>S(x; a, b): 0 up to a, full from b, and two parabolas between. b - a must be under 2,000,000.</summary>
    public static int Rising(int x, int a, int b)
    {
        if (x >= b)
        {
            return Full;
        }

        if (x <= a)
        {
            return 0;
        }

        int along = (x - a) * Full / (b - a);
        return along <= Full / 2 ? 2 * along * along / Full : Full - (2 * (Full - along) * (Full - along) / Full);
    }

    /// <summary>Z(x; a, b) = 1 - S(x; a, b).</summary>
    public static int Falling(int x, int a, int b) => x <= a ? Full : Full - Rising(x, a, b);
}
