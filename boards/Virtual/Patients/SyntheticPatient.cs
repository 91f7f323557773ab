namespace NanoMonitor.Virtual.Patients;

/// <summary>
/// A seeded patient with every sensor on. The inherited fields are the patient's condition; these are what happens to the sensors.
/// </summary>
public sealed class SyntheticPatient : Physiology, IPatient
{
    /// <summary>The size of the ECG. At 0 it is flat while the heart goes on, as with dried-out electrodes.</summary>
    public int EcgPercent = 100;

    /// <summary>Peak size of broadband noise, as from muscle.</summary>
    public int EcgNoiseUv = 10;
    public int MainsUv;
    public int MainsHz = 50;

    /// <summary>Movement artefact. At 100 it is as large as a normal QRS, or as a pulse at 2 % perfusion.</summary>
    public int EcgMovementPercent;
    public int ProbeMovementPercent;

    /// <summary>Peak size of broadband noise on the light, in parts per million.</summary>
    public int ProbeNoisePpm = 20;

    /// <summary>Room light on the detector, and how deeply and fast it flickers.</summary>
    public int AmbientNa = 100;
    public int FlickerPercent;
    public int FlickerMilliHz = 100_000;

    /// <summary>Lead 1 also carries the impedance signal.</summary>
    public bool Lead1Off;
    public bool Lead2Off;
    public bool ProbeOff;
    public bool ArterialUnplugged;
    public bool ThermistorUnplugged;

    public ArterialLine Line;

    private const int ArterialDelayUs = 110_000;
    private const int FingerDelayUs = 220_000;
    private const int PaceLeadUs = 70_000;
    private const int InfraredLevel = 500_000;
    private const int RedLevel = 350_000;
    private const int EmptyArteriesMmHg = 12;

    private readonly int _seed;
    private readonly Heart _heart;
    private int _breathsPerMinute;
    private long _breathAnchorUs;
    private long _breathAnchorPhase;

    public SyntheticPatient(int seed = 1)
    {
        _seed = seed * 16;
        _heart = new Heart(this, _seed);
    }

    public int Sample(PatientChannel channel, long timeUs)
    {
        // A front-end's filter delay reaches back before power-on.
        timeUs = timeUs < 0 ? 0 : timeUs;
        return channel switch
        {
            PatientChannel.Ecg1 => Lead1Off ? Patient.Detached : EcgUv(timeUs, false),
            PatientChannel.Ecg2 => Lead2Off ? Patient.Detached : EcgUv(timeUs, true),
            PatientChannel.Red => ProbeOff ? Patient.Detached : Light(timeUs, RedLevel, (110 - Spo2Percent) * 40, _seed + 1),
            PatientChannel.Infrared => ProbeOff ? Patient.Detached : Light(timeUs, InfraredLevel, 1000, _seed + 2),
            PatientChannel.AmbientLight =>
                AmbientNa + (int)((long)AmbientNa * FlickerPercent * Waves.Sine(timeUs, FlickerMilliHz) / (100 * Waves.One)),
            PatientChannel.Arterial => ArterialUnplugged ? Patient.Detached : LineCentiMmHg(timeUs),
            PatientChannel.Impedance =>
                Lead1Off ? Patient.Detached : 500_000 + (((Breath(timeUs) * 500) - (PulseAt(timeUs) * 120)) / Waves.One),
            _ => ThermistorUnplugged ? Patient.Detached : TemperatureCentiC,
        };
    }

    public long PacePulseUs(long afterUs, long untilUs)
    {
        long firstUs = -1;
        long index = _heart.IndexAt(untilUs) + 1;
        for (long oldest = index - 20; index > oldest && index > 1; index--)
        {
            Cycle cycle = _heart.At(index);
            long paceUs = cycle.TimeUs - PaceLeadUs;
            if (!_heart.IsPlanned(index) || paceUs > untilUs)
            {
                continue;
            }

            if (paceUs <= afterUs)
            {
                break;
            }

            firstUs = cycle.IsPaced ? paceUs : firstUs;
        }

        return firstUs;
    }

    private int EcgUv(long timeUs, bool secondLead)
    {
        int seed = _seed + (secondLead ? 3 : 6);
        long index = _heart.IndexAt(timeUs);
        int heartUv = _heart.At(index).EcgUv(timeUs, secondLead) + _heart.At(index - 1).EcgUv(timeUs, secondLead);
        heartUv += _heart.IsPlanned(index + 1) ? _heart.At(index + 1).EcgUv(timeUs, secondLead) : 0;
        if (Rhythm == Rhythm.VentricularFibrillation)
        {
            // About 5 Hz, wandering in phase and size.
            long phase = (timeUs / 3) + 65_536 + (Waves.Wander(_seed, timeUs, 450_000) * 7) + (secondLead ? 14_000 : 0);
            heartUv += Waves.Sine(phase) * (480 + (Waves.Wander(seed, timeUs, 600_000) / 20)) / Waves.One;
        }
        else if (Rhythm == Rhythm.AtrialFibrillation)
        {
            heartUv += Waves.Wander(seed, timeUs, 75_000) / 90;
        }

        int disturbance = Waves.Random(seed, timeUs / 4000) * EcgNoiseUv;
        disturbance += MainsUv == 0 ? 0 : Waves.Sine(timeUs, MainsHz * 1000) * MainsUv;
        disturbance += EcgMovementPercent == 0 ? 0 : Movement(seed, timeUs) * EcgMovementPercent * 10;
        disturbance += Compressions ? PulseAt(timeUs) * 1000 : 0;
        return (heartUv * EcgPercent / 100) + (disturbance / Waves.One);
    }

    private int Light(long timeUs, int level, int ratioPermille, int seed)
    {
        long absorbedPpm = (long)PulseAt(timeUs - FingerDelayUs) * PerfusionCentiPercent * ratioPermille / (10 * Waves.One);
        absorbedPpm += (long)Waves.Random(seed, timeUs / 4000) * ProbeNoisePpm / Waves.One;
        if (ProbeMovementPercent != 0)
        {
            // Movement shifts both colours much alike, which pulls the ratio towards 1.
            absorbedPpm += (long)((Movement(_seed + 9, timeUs) * 4) + Movement(seed + 9, timeUs)) * ProbeMovementPercent * 50 / Waves.One;
        }

        // Beer-Lambert, by the first four terms of the exponential.
        long squared = absorbedPpm * absorbedPpm / 1_000_000;
        return (int)(level * (1_000_000 - absorbedPpm + (squared / 2) - (squared * absorbedPpm / 6_000_000)) / 1_000_000);
    }

    private int LineCentiMmHg(long timeUs)
    {
        switch (Line)
        {
            case ArterialLine.Flushing:
                return 30_000;
            case ArterialLine.OpenToAir:
                return 0;
            case ArterialLine.BloodDraw:
                // Shut off from the patient, the transducer creeps up towards the flush bag's pressure.
                return 26_000 + (Waves.Wander(_seed, timeUs, 4_000_000) / 4);
            case ArterialLine.Damped:
                int sum = 0;
                for (int i = 0; i < 16; i++)
                {
                    sum += ArteryCentiMmHg(timeUs - (i * 40_000));
                }

                return sum / 16;
            default:
                return ArteryCentiMmHg(timeUs);
        }
    }

    private int ArteryCentiMmHg(long timeUs)
    {
        timeUs -= ArterialDelayUs;
        Cycle cycle = _heart.At(_heart.IndexAt(timeUs));
        int filled = (DiastolicMmHg - EmptyArteriesMmHg) * cycle.FillAt(timeUs - cycle.TimeUs);
        return (EmptyArteriesMmHg * 100) + ((filled + ((SystolicMmHg - DiastolicMmHg) * PulseAt(timeUs))) * 100 / Waves.One);
    }

    private int PulseAt(long timeUs)
    {
        long index = _heart.IndexAt(timeUs);
        Cycle latest = _heart.At(index);
        Cycle earlier = _heart.At(index - 1);
        return latest.PulseAt(timeUs - latest.TimeUs) + earlier.PulseAt(timeUs - earlier.TimeUs);
    }

    private int Breath(long timeUs)
    {
        long phase = _breathAnchorPhase + ((timeUs - _breathAnchorUs) / 1000 * _breathsPerMinute * 65_536 / 60_000);
        if (BreathsPerMinute != _breathsPerMinute)
        {
            _breathsPerMinute = BreathsPerMinute;
            _breathAnchorUs = timeUs;
            _breathAnchorPhase = phase;
        }

        return Waves.Sine(phase);
    }

    private static int Movement(int seed, long timeUs) =>
        Waves.Wander(seed + 1, timeUs, 330_000) + (Waves.Wander(seed + 2, timeUs, 90_000) / 2);
}
