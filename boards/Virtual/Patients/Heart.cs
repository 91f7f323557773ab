using NanoMonitor.Dsp;

namespace NanoMonitor.Virtual.Patients;

/// <summary>Decides when the synthetic heart beats, a little ahead of the clock, and remembers the last few seconds of beats.</summary>
internal sealed class Heart(Physiology condition, int seed)
{
    // A beat is planned before its P wave starts.
    private const int LeadTimeUs = 250_000;
    private const int ForgottenUs = 60_000_000;
    private const int Capacity = 32;
    private const int CompressionIntervalUs = 545_000;

    private readonly Cycle[] _cycles = NewCycles();
    private long _count = 2;
    private long _dueUs = 400_000;

    /// <summary>The number of the last cycle at or before a time.</summary>
    public long IndexAt(long timeUs)
    {
        // A board that starts with weeks on its clock has no use for the beats before.
        _dueUs = timeUs - _dueUs > ForgottenUs ? timeUs - ForgottenUs : _dueUs;
        while (_dueUs <= timeUs + LeadTimeUs)
        {
            PlanCycle();
        }

        long index = _count - 1;
        while (index > 1 && index > _count - Capacity + 1 && At(index).TimeUs > timeUs)
        {
            index--;
        }

        return index;
    }

    public Cycle At(long index) => _cycles[(int)index & (Capacity - 1)];

    public bool IsPlanned(long index) => index < _count;

    private static Cycle[] NewCycles()
    {
        var cycles = new Cycle[Capacity];
        for (int i = 0; i < Capacity; i++)
        {
            cycles[i] = new Cycle { TimeUs = -2_000_000, LengthUs = 2_400_000 };
        }

        return cycles;
    }

    private void PlanCycle()
    {
        Rhythm rhythm = condition.Rhythm;
        Cycle previous = At(_count - 1);
        Cycle cycle = At(_count);
        int lengthUs = 60_000_000 / IntMath.Clamp(condition.RateBpm, 15, 350);
        int nextInUs = lengthUs;
        cycle.Shape = condition.Paced ? BeatShape.Wide : BeatShape.Normal;
        cycle.IsPaced = condition.Paced;
        cycle.EjectionPercent = condition.PulsePercent;
        switch (rhythm)
        {
            case Rhythm.AtrialFibrillation:
                cycle.Shape = condition.Paced ? BeatShape.Wide : BeatShape.NoPWave;
                nextInUs += lengthUs / 1000 * (Waves.Random(seed, _count) * 350 / Waves.One);

                // A short cycle leaves less time to fill.
                int filledPercent = IntMath.ElapsedMs(previous.TimeUs / 1000, _dueUs / 1000) * 100 / (lengthUs / 1000);
                cycle.EjectionPercent = cycle.EjectionPercent * IntMath.Min(filledPercent, 120) / 100;
                break;
            case Rhythm.Bigeminy:
                bool early = (_count & 1) == 1;
                nextInUs = lengthUs / 100 * (early ? 135 : 65);
                cycle.Shape = early ? BeatShape.Wide : cycle.Shape;
                cycle.IsPaced &= !early;
                cycle.EjectionPercent /= early ? 5 : 1;
                break;
            case Rhythm.VentricularTachycardia:
                cycle.Shape = BeatShape.Wide;
                cycle.IsPaced = false;
                cycle.EjectionPercent /= 2;
                break;
            case Rhythm.VentricularFibrillation or Rhythm.Asystole:
                cycle.Shape = BeatShape.None;
                cycle.IsPaced &= rhythm == Rhythm.Asystole;
                cycle.EjectionPercent = condition.Compressions ? 60 : 0;
                nextInUs = lengthUs = condition.Compressions ? CompressionIntervalUs : lengthUs;
                break;
            default:
                break;
        }

        cycle.TimeUs = _dueUs;
        cycle.LengthUs = lengthUs;
        cycle.StartFill = previous.FillAt(_dueUs - previous.TimeUs);
        _dueUs += nextInUs;
        _count++;
    }
}
