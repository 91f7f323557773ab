namespace NanoMonitor.Bench.Tests.Ecg;

/// <summary>An ECG written beat by beat. Each beat is a sum of bell-shaped waves.</summary>
internal sealed class Strip
{
    public static readonly Wave PWave = new(-160, 25, 0.12);
    public static readonly Wave[] Qrs = [new(-25, 8, -0.1), new(0, 11, 1), new(28, 9, -0.25)];
    public static readonly Wave[] Normal = [PWave, .. Qrs, new(240, 45, 0.25)];
    public static readonly Wave[] Ventricular = [new(-40, 18, 0.25), new(10, 32, -1.4), new(210, 60, 0.55)];

    private readonly List<(double Seconds, Wave[] Waves)> _beats = [];

    /// <summary>The time of the last beat so far.</summary>
    public double EndSeconds { get; private set; }

    public IEnumerable<double> BeatSeconds => _beats.Select(beat => beat.Seconds);

    /// <summary>Thirty normal beats at 75 a minute, which end at 24 s.</summary>
    public static Strip Sinus() => new Strip().Add(Normal, 800, 30);

    public static Wave[] Scaled(Wave[] waves, double gain) => [.. waves.Select(wave => wave with { Mv = wave.Mv * gain })];

    /// <summary>Waves of about this frequency that wander in size and pace.</summary>
    public static double Fibrillation(double seconds, double hz, double mv) =>
        mv / 2 * (0.8 + (0.2 * Math.Sin(2.3 * seconds))) * Math.Sin((2 * Math.PI * hz * seconds) + (1.5 * Math.Sin(3.1 * seconds)));

    /// <summary>Steps to a random level every 30 to 150 ms, as a moving electrode makes them.</summary>
    public static Func<double, double> Artefact(double mv, int seed = 1)
    {
        var random = new Random(seed);
        (double untilSeconds, double level) = (0, 0);
        return seconds =>
        {
            if (seconds >= untilSeconds)
            {
                (untilSeconds, level) = (seconds + 0.03 + (0.12 * random.NextDouble()), mv * (random.NextDouble() - 0.5));
            }

            return level;
        };
    }

    public Strip Add(Wave[] beat, double afterMs, int count = 1)
    {
        for (int i = 0; i < count; i++)
        {
            _beats.Add((EndSeconds += afterMs / 1000, beat));
        }

        return this;
    }

    public double Mv(double seconds)
    {
        double mv = 0;
        foreach (var (at, waves) in _beats)
        {
            double ms = (seconds - at) * 1000;
            if (Math.Abs(ms) < 900)
            {
                mv += waves.Sum(wave => wave.Mv * Math.Exp(-Math.Pow((ms - wave.AtMs) / wave.SigmaMs, 2) / 2));
            }
        }

        return mv;
    }

    internal readonly record struct Wave(double AtMs, double SigmaMs, double Mv);
}
