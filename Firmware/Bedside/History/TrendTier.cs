using System;

namespace NanoMonitor.Firmware.Bedside.History;

/// <summary>
/// The trends at one resolution: a ring of periods, each with every lane's lowest and highest value.
/// A mean would smooth away a short arrest or desaturation. A value of 0 is a gap.
/// </summary>
public sealed class TrendTier(int periodSeconds)
{
    public const int Periods = 88;
    public const int Lanes = (int)TrendLane.Temperature + 1;
    public const int PeriodBytes = 2 * Lanes;

    public readonly int PeriodSeconds = periodSeconds;

    /// <summary>Period n, counted from power-on, is at <c>n % Periods * PeriodBytes</c>: low, then high, for each lane.</summary>
    public readonly byte[] Values = new byte[Periods * PeriodBytes];

    /// <summary>The period that is being filled.</summary>
    public int Newest;

    /// <summary>Widens the present period to take in a sample, which is laid out like a period.</summary>
    public void Add(int nowSeconds, byte[] sample)
    {
        byte[] values = Values;
        int period = nowSeconds / PeriodSeconds;
        int at = period % Periods * PeriodBytes;
        if (period != Newest)
        {
            for (int missed = period - Newest > Periods ? period - Periods : Newest + 1; missed < period; missed++)
            {
                Array.Clear(values, missed % Periods * PeriodBytes, PeriodBytes);
            }

            Newest = period;
            Array.Copy(sample, 0, values, at, PeriodBytes);
            return;
        }

        for (int i = 0; i < PeriodBytes; i += 2, at += 2)
        {
            byte low = sample[i];
            if (low != 0 && (low < values[at] || values[at] == 0))
            {
                values[at] = low;
            }

            if (sample[i + 1] > values[at + 1])
            {
                values[at + 1] = sample[i + 1];
            }
        }
    }
}
