using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Tests.Ecg;

/// <summary>The ECG analysis alone, fed with two leads as functions of time in seconds, in mV.</summary>
internal sealed class EcgRig
{
    public const int SampleRate = 200;

    private readonly Func<double, double> _first;
    private readonly Func<double, double> _second;

    public EcgRig(Func<double, double> first, Func<double, double> second = null)
    {
        (_first, _second) = (first, second);
        Analyzer = new EcgAnalyzer(Signals.Ecg1, Signals.Ecg2, Signals.Pace);
        Signals.Ecg1.State = SensorState.Live;
        Signals.Ecg2.State = second == null ? SensorState.Absent : SensorState.Live;
    }

    public PatientSignals Signals { get; } = new();

    public EcgAnalyzer Analyzer { get; }

    public int BatchSamples { get; init; } = 8;

    /// <summary>How far the second lead's deliveries trail the first's.</summary>
    public int LagSamples { get; init; }

    public List<(long TimeMs, int IntervalMs, bool IsVentricular, int Quality)> Beats { get; } = [];

    public double Seconds => (double)Signals.Ecg1.Count / SampleRate;

    /// <summary>A letter for each beat from a time on.</summary>
    public string Labels(double fromSeconds) =>
        string.Concat(Beats.Where(beat => beat.TimeMs >= fromSeconds * 1000).Select(beat => beat.IsVentricular ? 'V' : 'N'));

    public EcgRig RunTo(double seconds)
    {
        When(_ => false, seconds);
        return this;
    }

    /// <summary>Runs until a condition holds, and returns the time. Infinity if it does not by the given time.</summary>
    public double When(Func<EcgAnalyzer, bool> condition, double bySeconds)
    {
        long end = (long)(bySeconds * SampleRate);
        while (Signals.Ecg1.Count < end)
        {
            long count = Math.Min(Signals.Ecg1.Count + BatchSamples, end);
            Feed(Signals.Ecg1, _first, count);
            Feed(Signals.Ecg2, _second, count == end ? end : count - LagSamples);
            CatchUp();
            if (condition(Analyzer))
            {
                return Seconds;
            }
        }

        return double.PositiveInfinity;
    }

    private static void Feed(Signal signal, Func<double, double> lead, long count)
    {
        while (lead != null && signal.Count < count)
        {
            signal.Append((int)Math.Round(1000 * lead((double)signal.Count / SampleRate)));
        }
    }

    private void CatchUp()
    {
        for (bool hasMore = true; hasMore;)
        {
            hasMore = Analyzer.Process();
            while (Beats.Count < Analyzer.Beats.Count)
            {
                Beat beat = Analyzer.Beats.At(Beats.Count);
                Beats.Add((beat.TimeMs, beat.IntervalMs, beat.IsVentricular, beat.Quality));
            }
        }
    }
}
