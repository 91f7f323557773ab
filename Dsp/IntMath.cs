namespace NanoMonitor.Dsp;

/// <summary>Integer helpers for per-beat code. A call costs 11 units or more, so per-sample loops spell these out.</summary>
public static class IntMath
{
    public static int Abs(int value) => value < 0 ? -value : value;

    public static int Min(int a, int b) => a < b ? a : b;

    public static int Max(int a, int b) => a > b ? a : b;

    public static int Clamp(int value, int low, int high) => value < low ? low : value > high ? high : value;

    /// <summary>The quotient to the nearest integer, for a positive divisor.</summary>
    public static int DivideRounded(int dividend, int divisor) => (dividend + (dividend < 0 ? -(divisor >> 1) : divisor >> 1)) / divisor;

    /// <summary>The milliseconds from one time to another, held to ±1,000 s so that "never" still compares sensibly.</summary>
    public static int ElapsedMs(long fromMs, long toMs)
    {
        long elapsedMs = toMs - fromMs;
        return elapsedMs > 1_000_000 ? 1_000_000 : elapsedMs < -1_000_000 ? -1_000_000 : (int)elapsedMs;
    }

    /// <summary>The square root, rounded down; 0 for a negative value.</summary>
    public static int Sqrt(long value)
    {
        if (value <= 0)
        {
            return 0;
        }

        // Newton's method falls monotonically from any start above the root.
        long root = 4;
        for (long rest = value >> 4; rest > 0; rest >>= 4)
        {
            root <<= 2;
        }

        for (long next = (root + (value / root)) >> 1; next < root; next = (root + (value / root)) >> 1)
        {
            root = next;
        }

        return (int)root;
    }
}
