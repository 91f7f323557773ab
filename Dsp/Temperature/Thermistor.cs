namespace NanoMonitor.Dsp.Temperature;

/// <summary>The curve of a 400-series probe, from 0 to 50 °C. Interpolation is good to 0.04 °C.</summary>
public static class Thermistor
{
    /// <summary>Outside these no probe is intact: they are about 95 °C and -25 °C.</summary>
    public const int ShortedOhms = 180;
    public const int OpenOhms = 30_000;

    private const int StepCentiC = 200;
    private const int LowPointCentiC = 2500;
    private const int HighPointCentiC = 4500;

    // Every 2 °C, from 1 / T = 1.4733e-3 + 2.372e-4 ln R + 1.074e-7 (ln R)³.
    private static readonly short[] Ohms =
    [
        7357, 6648, 6014, 5448, 4941, 4486, 4078, 3711, 3381, 3084, 2816, 2574, 2355,
        2158, 1978, 1816, 1668, 1534, 1412, 1301, 1200, 1108, 1023, 946, 876, 811,
    ];

    public static bool IsInRange(int ohms) => ohms <= Ohms[0] && ohms >= Ohms[Ohms.Length - 1];

    /// <summary>Hundredths of a degree, before calibration, for a resistance that is in range.</summary>
    public static int CentiC(int ohms)
    {
        // From the warm end, where patients are.
        short[] table = Ohms;
        int colder = table.Length - 2;
        while (colder > 0 && table[colder] < ohms)
        {
            colder--;
        }

        return (colder * StepCentiC) + IntMath.DivideRounded((table[colder] - ohms) * StepCentiC, table[colder] - table[colder + 1]);
    }

    /// <summary>Corrects a temperature by the straight line through what the thermometer read at a true 25 °C and 45 °C.</summary>
    public static int Calibrate(int centiC, int readAt25CentiC, int readAt45CentiC) =>
        LowPointCentiC
            + IntMath.DivideRounded((centiC - readAt25CentiC) * (HighPointCentiC - LowPointCentiC), readAt45CentiC - readAt25CentiC);
}
