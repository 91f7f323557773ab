using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Acquisition;

/// <summary>The patient is measured here without the firmware, which it is the yardstick for.</summary>
public class SyntheticPatientTests
{
    private const int StepMs = 4;

    [Theory]
    [InlineData(PatientChannel.Ecg1)]
    [InlineData(PatientChannel.Infrared)]
    public void The_seed_alone_decides_the_signal(PatientChannel channel)
    {
        int[] Of(int seed) => Trace(new SyntheticPatient(seed) { Rhythm = Rhythm.AtrialFibrillation }, channel);

        Assert.Equal(Of(1), Of(1));
        Assert.NotEqual(Of(1), Of(2));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(80)]
    [InlineData(240)]
    public void The_ECG_and_the_pulse_come_at_the_set_rate(int rateBpm)
    {
        Assert.Equal(rateBpm, PerMinute(Trace(new SyntheticPatient { RateBpm = rateBpm }, PatientChannel.Ecg1)), 0.1);
        Assert.Equal(rateBpm, PerMinute(Trace(new SyntheticPatient { RateBpm = rateBpm }, PatientChannel.Arterial)), 0.1);
    }

    [Fact]
    public void Breathing_comes_at_the_set_rate_and_stops_in_apnoea()
    {
        Assert.Equal(24, PerMinute(Trace(new SyntheticPatient { BreathsPerMinute = 24 }, PatientChannel.Impedance)), 0.5);
        Assert.InRange(Swing(Trace(new SyntheticPatient { BreathsPerMinute = 0 }, PatientChannel.Impedance)), 1, 150);
    }

    [Theory]
    [InlineData(70)]
    [InlineData(97)]
    public void The_two_colours_hold_the_set_saturation(int percent)
    {
        double Absorbance(PatientChannel colour)
        {
            int[] light = Trace(new SyntheticPatient { Spo2Percent = percent, ProbeNoisePpm = 0 }, colour);
            return Math.Log((double)light.Max() / light.Min());
        }

        Assert.Equal(0.02, Absorbance(PatientChannel.Infrared), 0.0002);
        Assert.Equal(percent, 110 - (25 * Absorbance(PatientChannel.Red) / Absorbance(PatientChannel.Infrared)), 0.1);
    }

    [Fact]
    public void The_pressure_runs_between_the_set_values()
    {
        int[] pressure = Trace(new SyntheticPatient { SystolicMmHg = 150, DiastolicMmHg = 60 }, PatientChannel.Arterial);

        Assert.Equal(150, pressure.Max() / 100.0, 0.5);
        Assert.Equal(60, pressure.Min() / 100.0, 0.5);
    }

    [Theory]
    [InlineData(Rhythm.Asystole, 0, 25)]
    [InlineData(Rhythm.VentricularFibrillation, 800, 1500)]
    public void An_arrest_has_no_pulse(Rhythm rhythm, int leastEcgUv, int mostEcgUv)
    {
        Assert.InRange(Swing(Trace(new SyntheticPatient { Rhythm = rhythm }, PatientChannel.Ecg1)), leastEcgUv, mostEcgUv);
        Assert.InRange(Swing(Trace(new SyntheticPatient { Rhythm = rhythm }, PatientChannel.Infrared)), 0, 25);
        Assert.InRange(Trace(new SyntheticPatient { Rhythm = rhythm }, PatientChannel.Arterial)[^1], 1200, 2000);
    }

    [Fact]
    public void Atrial_fibrillation_is_irregular_about_the_set_rate()
    {
        int[] ecg = Trace(new SyntheticPatient { Rhythm = Rhythm.AtrialFibrillation }, PatientChannel.Ecg1);
        int[] peaksMs = RisesMs(ecg);

        Assert.Equal(80, PerMinute(ecg), 6.0);
        Assert.InRange(Swing([.. peaksMs.Zip(peaksMs.Skip(1), (earlier, later) => later - earlier)]), 350, 550);
    }

    [Fact]
    public void The_pacemaker_fires_once_a_cycle_even_in_asystole()
    {
        var patient = new SyntheticPatient { Paced = true, Rhythm = Rhythm.Asystole, RateBpm = 60 };

        Assert.Equal(30, Enumerable.Range(0, 300).Count(tenth => patient.PacePulseUs(tenth * 100_000L, (tenth + 1) * 100_000L) >= 0));
    }

    [Fact]
    public void A_sensor_that_comes_off_detaches_its_own_channels_only()
    {
        static PatientChannel[] Detached(SyntheticPatient patient) =>
            [.. Enum.GetValues<PatientChannel>().Where(channel => patient.Sample(channel, 0) == Patient.Detached)];

        Assert.Equal([PatientChannel.Ecg1, PatientChannel.Impedance], Detached(new() { Lead1Off = true }));
        Assert.Equal([PatientChannel.Red, PatientChannel.Infrared], Detached(new() { ProbeOff = true }));
        Assert.Equal(
            [PatientChannel.Ecg2, PatientChannel.Arterial, PatientChannel.Temperature],
            Detached(new() { Lead2Off = true, ArterialUnplugged = true, ThermistorUnplugged = true }));
    }

    // From 3 s to 43 s.
    private static int[] Trace(SyntheticPatient patient, PatientChannel channel) =>
        [.. Enumerable.Range(3000 / StepMs, 40_000 / StepMs).Select(step => patient.Sample(channel, step * StepMs * 1000L))];

    private static int Swing(int[] wave) => wave.Max() - wave.Min();

    // When the wave passes three quarters of its height, having been below half.
    private static int[] RisesMs(int[] wave)
    {
        var (low, high) = (wave.Min() + (Swing(wave) / 2), wave.Min() + (Swing(wave) * 3 / 4));
        var rises = new List<int>();
        bool isArmed = false;
        for (int i = 0; i < wave.Length; i++)
        {
            if (isArmed && wave[i] > high)
            {
                rises.Add(i * StepMs);
            }

            isArmed = wave[i] < low || (isArmed && wave[i] <= high);
        }

        return [.. rises];
    }

    private static double PerMinute(int[] wave) => RisesMs(wave) is var rises ? 60_000.0 * (rises.Length - 1) / (rises[^1] - rises[0]) : 0;
}
