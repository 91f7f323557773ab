namespace NanoMonitor.Bench.Replay;

/// <summary>
/// Weights that give a signal's value between its samples, with everything above a cutoff removed: a Kaiser-windowed sinc, tabled
/// by phase. It is flat to 0.6 of the cutoff and 50 dB down from 1.4 of it, delays nothing, and reaches two periods of the cutoff each way.
/// </summary>
internal sealed class SincKernel
{
    private const int ZeroCrossings = 4;
    private const int PhasesPerCrossing = 256;
    private const double KaiserBeta = 5;
    private const int BesselTerms = 16;

    private readonly float[] _weights;
    private readonly int _phases;

    /// <param name="rateHz">The signal's sampling rate.</param>
    /// <param name="cutoffHz">Lowered to half the sampling rate if it is above that.</param>
    public SincKernel(double rateHz, double cutoffHz)
    {
        double samplesPerCrossing = Math.Max(1, rateHz / (2 * cutoffHz));
        Reach = (int)Math.Ceiling(ZeroCrossings * samplesPerCrossing);
        _phases = (int)Math.Ceiling(PhasesPerCrossing / samplesPerCrossing);
        _weights = new float[(_phases + 1) * Taps];
        for (int phase = 0; phase <= _phases; phase++)
        {
            double centre = Reach - 1 + ((double)phase / _phases);
            double[] row = [.. Enumerable.Range(0, Taps).Select(tap => Weight((tap - centre) / samplesPerCrossing))];
            double sum = row.Sum();
            for (int tap = 0; tap < Taps; tap++)
            {
                _weights[(phase * Taps) + tap] = (float)(row[tap] / sum);
            }
        }
    }

    /// <summary>The samples used on each side of a moment.</summary>
    public int Reach { get; }

    public int Taps => 2 * Reach;

    /// <summary>The weights for a moment that is this fraction of the way from one sample to the next. They add up to 1.</summary>
    public ReadOnlySpan<float> At(double fraction) => _weights.AsSpan((int)((fraction * _phases) + 0.5) * Taps, Taps);

    private static double Weight(double crossings)
    {
        double edge = crossings / ZeroCrossings;
        double sinc = crossings == 0 ? 1 : double.SinPi(crossings) / (Math.PI * crossings);
        return Math.Abs(edge) < 1 ? sinc * BesselI0(KaiserBeta * Math.Sqrt(1 - (edge * edge))) : 0;
    }

    private static double BesselI0(double x)
    {
        double sum = 1;
        double term = 1;
        for (int k = 1; k < BesselTerms; k++)
        {
            term *= x * x / (4 * k * k);
            sum += term;
        }

        return sum;
    }
}
