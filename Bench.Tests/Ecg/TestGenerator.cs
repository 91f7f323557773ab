using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Ecg;

/// <summary>The signal generator of the IEC 60601-2-27 bench tests, on the ECG leads alone: no pulse signal can help the monitor.</summary>
internal sealed record TestGenerator : IPatient
{
    private const double FirstBeatSeconds = 0.9;
    private const double TWaveMs = 180;
    private const double QtMs = 350;
    private const double DriftPeriodSeconds = 10;
    private const double VentricularShare = 0.45;

    // The chip model samples at points, so a pacemaker pulse is given as its area spread over one sample.
    private const double PulseSpreadMs = 5;

    public double Bpm { get; init; } = 80;

    /// <summary>A triangle. Negative for an inverted one, 0 for none.</summary>
    public double QrsMv { get; init; } = 1;
    public double QrsMs { get; init; } = 100;

    /// <summary>A half sine of 180 ms that ends 350 ms after the QRS starts.</summary>
    public double TWaveMv { get; init; }

    /// <summary>From peak to peak.</summary>
    public double MainsMv { get; init; }
    public double MainsHz { get; init; } = 50;

    /// <summary>A triangle of 0.1 Hz, from peak to peak.</summary>
    public double DriftMv { get; init; }

    public double PaceMv { get; init; }
    public double PaceMs { get; init; } = 2;

    /// <summary>How long before each QRS starts the pacemaker fires: once, or for both chambers.</summary>
    public double[] PaceLeadsMs { get; init; } = [];

    /// <summary>The recharge that follows a pulse, against it, dying away with this time constant.</summary>
    public double OvershootMv { get; init; }
    public double OvershootMs { get; init; } = 4;

    /// <summary>The first beat from this time on is the last at the old rate. A new rate of 0 is a standstill.</summary>
    public double StepSeconds { get; init; } = double.PositiveInfinity;
    public double StepBpm { get; init; }

    /// <summary>
    /// The beats after it are ventricular: a wide complex and an opposite T wave that fill the cycle, as big as the QRS in all.
    /// </summary>
    public bool StepsToVentricular { get; init; }

    /// <summary>When that beat starts.</summary>
    public double StepBeatSeconds => FirstBeatSeconds + (Math.Ceiling((StepSeconds - FirstBeatSeconds) * Bpm / 60) * 60 / Bpm);

    public int Sample(PatientChannel channel, long timeUs) => channel switch
    {
        PatientChannel.Ecg1 => (int)Math.Round(1000 * EcgMv(timeUs / 1e6)),
        PatientChannel.Impedance => 500_000,
        PatientChannel.AmbientLight => 0,
        _ => Patient.Detached,
    };

    public long PacePulseUs(long afterUs, long untilUs)
    {
        for (double beat = BeatBefore(afterUs / 1e6); PaceLeadsMs.Length > 0 && beat < (untilUs / 1e6) + 1; beat += 60 / Bpm)
        {
            foreach (double leadMs in PaceLeadsMs)
            {
                long pulseUs = (long)Math.Round((beat * 1e6) - (leadMs * 1000));
                if (pulseUs > afterUs && pulseUs <= untilUs)
                {
                    return pulseUs;
                }
            }
        }

        return -1;
    }

    private double BeatBefore(double seconds)
    {
        (double from, double bpm) = seconds >= StepBeatSeconds ? (StepBeatSeconds, StepBpm) : (FirstBeatSeconds, Bpm);
        return bpm == 0 ? from : from + (Math.Floor((seconds - from) * bpm / 60) * 60 / bpm);
    }

    private double EcgMv(double seconds)
    {
        double ms = (seconds - BeatBefore(seconds)) * 1000;
        if (StepsToVentricular && seconds >= StepBeatSeconds + (60 / StepBpm))
        {
            double phase = ms * StepBpm / 60_000;
            return phase < VentricularShare
                ? -QrsMv * 2 / 3 * Math.Sin(Math.PI * phase / VentricularShare)
                : QrsMv / 3 * Math.Sin(Math.PI * (phase - VentricularShare) / (1 - VentricularShare));
        }

        double mv = QrsMv * Math.Max(0, 1 - Math.Abs((2 * ms / QrsMs) - 1));
        mv += ms is > QtMs - TWaveMs and < QtMs ? TWaveMv * Math.Sin(Math.PI * (QtMs - ms) / TWaveMs) : 0;
        mv += MainsMv / 2 * Math.Sin(2 * Math.PI * MainsHz * seconds);
        mv += DriftMv * (Math.Abs((2 * (seconds / DriftPeriodSeconds % 1)) - 1) - 0.5);
        foreach (double leadMs in PaceLeadsMs)
        {
            double sinceMs = (ms + leadMs) % (60_000 / Bpm);
            mv += sinceMs < PulseSpreadMs
                ? PaceMv * PaceMs / PulseSpreadMs
                : -Math.Sign(PaceMv) * OvershootMv * Math.Exp((PulseSpreadMs - sinceMs) / OvershootMs);
        }

        return mv;
    }
}
