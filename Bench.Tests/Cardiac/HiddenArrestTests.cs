using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Cardiac;

/// <summary>Arrests in which the ECG is not flat, and the living patients who look most like them.</summary>
public class HiddenArrestTests
{
    private const int PWavePercent = 35;

    [Fact]
    public void Small_waves_that_go_on_without_a_pulse_are_asystole_until_real_beats_return()
    {
        var bed = new Bed(new SyntheticPatient { ArterialUnplugged = true }).Run(30);
        (bed.Patient.EcgPercent, bed.Patient.PulsePercent) = (PWavePercent, 0);
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 3, 5.5);
        Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => !bed.IsActive(AlarmId.Asystole), 60));

        (bed.Patient.EcgPercent, bed.Patient.PulsePercent) = (100, 100);
        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(AlarmId.Asystole)), 1, 5);
    }

    [Fact]
    public void One_large_wave_among_the_small_does_not_end_the_alarm()
    {
        var bed = new Bed(new SyntheticPatient { ArterialUnplugged = true }).Run(30);
        (bed.Patient.EcgPercent, bed.Patient.PulsePercent) = (PWavePercent, 0);
        bed.Run(15).Patient.EcgPercent = 100;
        bed.Run(0.75).Patient.EcgPercent = PWavePercent;
        Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => !bed.IsActive(AlarmId.Asystole), 10));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_ECG_that_only_shrinks_is_no_arrest(bool probeOff)
    {
        var bed = new Bed(new SyntheticPatient { ArterialUnplugged = true, ProbeOff = probeOff }).Run(30);
        bed.Patient.EcgPercent = PWavePercent;
        Assert.Empty(bed.Run(30).RaisedCritical());
    }

    [Theory]
    [InlineData(500)]
    [InlineData(1000)]
    public void Noise_on_the_ECG_does_not_keep_a_vanished_pulse_quiet(int noiseUv)
    {
        var bed = new Bed().Run(20);
        (bed.Patient.Rhythm, bed.Patient.EcgNoiseUv) = (Rhythm.Asystole, noiseUv);
        Assert.InRange(bed.SecondsUntil(() => bed.IsActive(AlarmId.Asystole) || bed.IsActive(AlarmId.PulseLost)), 3, 7.2);
    }

    [Fact]
    public void Noise_on_every_signal_sounds_until_a_heartbeat_shows()
    {
        var bed = new Bed(new SyntheticPatient { ArterialUnplugged = true }).Run(20);
        (bed.Patient.Rhythm, bed.Patient.EcgNoiseUv, bed.Patient.ProbeMovementPercent) = (Rhythm.Asystole, 1000, 300);
        Assert.InRange(bed.SecondsUntil(AlarmId.NoHeartSignal), 10, 18);

        (bed.Patient.Rhythm, bed.Patient.ProbeMovementPercent) = (Rhythm.Sinus, 0);
        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(AlarmId.NoHeartSignal)), 0.1, 8);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(75)]
    [InlineData(110)]
    public void A_flat_ECG_over_a_pulse_from_power_on_is_no_arrest(int rateBpm)
    {
        var bed = new Bed(new SyntheticPatient { ArterialUnplugged = true, EcgPercent = 0, RateBpm = rateBpm }).Run(15);
        Assert.Empty(bed.RaisedCritical());
        Assert.Equal([Reason.RegularPlethPulse], bed.Reasons(EventKind.Suppressed, AlarmId.Asystole));
    }

    [Theory]
    [InlineData(50)]
    [InlineData(75)]
    public void Compressions_that_begin_at_once_do_not_pass_for_the_heart(int rateBpm)
    {
        var bed = new Bed(new SyntheticPatient { RateBpm = rateBpm }).Run(20);
        (bed.Patient.Rhythm, bed.Patient.Compressions, bed.Patient.EcgPercent) = (Rhythm.Asystole, true, 0);
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 2.5, 5);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(60)]
    [InlineData(40)]
    [InlineData(20)]
    public void Fibrillation_never_shows_a_reassuring_rate(int ecgPercent)
    {
        for (int seed = 1; seed <= 6; seed++)
        {
            var bed = new Bed(new SyntheticPatient(seed)).Run(20);
            (bed.Patient.Rhythm, bed.Patient.EcgPercent) = (Rhythm.VentricularFibrillation, ecgPercent);
            Assert.InRange(bed.SecondsUntil(AlarmId.VentricularFibrillation), 0, 30);
            bed.Run(2);
            Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => bed.Vitals.HeartRate is { IsValid: true, Value: > 0 and < 150 }));
        }
    }

    [Fact]
    public void Movement_on_the_probe_at_power_on_hardly_delays_asystole()
    {
        for (int seed = 1; seed <= 12; seed++)
        {
            var patient = new SyntheticPatient(seed) { ArterialUnplugged = true, Rhythm = Rhythm.Asystole, ProbeMovementPercent = 100 };
            Assert.InRange(new Bed(patient).SecondsUntil(AlarmId.Asystole), 4, 7);
        }
    }
}
