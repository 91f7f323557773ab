namespace NanoMonitor.Bench.Oximetry;

/// <summary>
/// Makes red and infrared light, 50 samples a second, from a real pleth wave, a known SpO2 and seeded bouts of movement.
/// Movement shifts venous blood and tissue, so it has a ratio of its own near 1, and it is not quite the same in the two colours.
/// </summary>
internal sealed class DisturbedProbe
{
    public const int RateHz = 50;

    private const double InfraredLevel = 500_000;
    private const double RedLevel = 350_000;

    // In absorbance: a pleth of the usual height is 0.01.
    private const double UsualPulse = 0.01;
    private const double SensorNoise = 30e-6;
    private const double UnsharedMovement = 0.25;

    // The pleth's level is followed over 10 s and taken off, so that a change of ratio scales only the pulse.
    private const double LevelGain = 1.0 / (10 * RateHz);
    private const double SpO2StepPerSample = 0.2 / RateHz;

    private readonly Random _random;
    private readonly BandNoise _shared;
    private readonly BandNoise _redAlone;
    private double? _level;
    private double _targetPercent;
    private int _samplesToNextTarget;
    private int _samplesToNextChange;
    private double _movementSize;
    private double _movementRatio;

    public DisturbedProbe(int seed)
    {
        _random = new Random(seed);
        (_shared, _redAlone) = (new BandNoise(_random), new BandNoise(_random));
        Spo2Percent = Between(90, 99);
        _samplesToNextChange = Samples(40, 120);
    }

    /// <summary>The truth, on the generic curve: it drifts between 75 and 99 % at up to 0.2 points a second.</summary>
    public double Spo2Percent { get; private set; }

    /// <summary>
    /// Bouts last 2 to 20 s and come 40 to 120 s apart. Their RMS is from a quarter of a usual pulse's height to twice it.
    /// </summary>
    public bool IsMoving { get; private set; }

    public (int Red, int Infrared) Next(double plethAbsorbance)
    {
        Drift();
        ScheduleMovement();
        _level = (_level ?? plethAbsorbance) + ((plethAbsorbance - (_level ?? plethAbsorbance)) * LevelGain);
        double pulse = plethAbsorbance - _level.Value;
        double size = IsMoving ? _movementSize : 0;
        double shared = _shared.Next(size);
        double red = (pulse * (110 - Spo2Percent) / 25) + (shared * _movementRatio) + _redAlone.Next(size * UnsharedMovement);
        return (Light(RedLevel, red), Light(InfraredLevel, pulse + shared));
    }

    private void Drift()
    {
        if (--_samplesToNextTarget <= 0)
        {
            (_targetPercent, _samplesToNextTarget) = (Between(75, 99), Samples(60, 120));
        }

        Spo2Percent += Math.Clamp(_targetPercent - Spo2Percent, -SpO2StepPerSample, SpO2StepPerSample);
    }

    private void ScheduleMovement()
    {
        if (--_samplesToNextChange > 0)
        {
            return;
        }

        IsMoving = !IsMoving;
        _samplesToNextChange = IsMoving ? Samples(2, 20) : Samples(40, 120);
        if (IsMoving)
        {
            (_movementSize, _movementRatio) = (UsualPulse * Math.Pow(2, Between(-2, 1)), Between(0.9, 1.4));
        }
    }

    private int Light(double level, double absorbance) => (int)Math.Round(level * Math.Exp(-absorbance + (SensorNoise * White(_random))));

    private double Between(double low, double high) => low + (_random.NextDouble() * (high - low));

    private int Samples(double leastSeconds, double mostSeconds) => (int)(Between(leastSeconds, mostSeconds) * RateHz);

    // Evenly spread, with an RMS of 1.
    private static double White(Random random) => (random.NextDouble() - 0.5) * Math.Sqrt(12);

    /// <summary>Noise from about 0.5 to 3 Hz, where pulses are, so that no filter can take it out.</summary>
    private sealed class BandNoise(Random random)
    {
        private const double LowPass = 0.31;
        private const double HighPass = 0.06;

        // Brings the filters' RMS gain to 1.
        private const double Gain = 3.9;

        private double _first;
        private double _second;
        private double _slow;

        public double Next(double rms)
        {
            _first += ((White(random) * rms * Gain) - _first) * LowPass;
            _second += (_first - _second) * LowPass;
            _slow += (_second - _slow) * HighPass;
            return _second - _slow;
        }
    }
}
