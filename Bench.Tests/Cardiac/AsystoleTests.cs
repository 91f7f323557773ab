using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Cardiac;

public class AsystoleTests
{
    [Theory]
    [InlineData(BoardKind.Reference, Rhythm.Sinus, false, Reason.RegularArterialPulse)]
    [InlineData(BoardKind.Reference, Rhythm.Sinus, true, Reason.RegularPlethPulse)]
    [InlineData(BoardKind.Analog, Rhythm.Sinus, true, Reason.RegularPlethPulse)]
    public void A_flat_ECG_over_a_pulse_asks_for_the_leads_to_be_checked(BoardKind board, Rhythm rhythm, bool noLine, Reason reason)
    {
        var bed = new Bed(new SyntheticPatient { Rhythm = rhythm, ArterialUnplugged = noLine }, board).Run(20);
        bed.Patient.EcgPercent = 0;

        Assert.InRange(bed.SecondsUntil(AlarmId.CheckEcg), 0, 6);
        Assert.InRange(bed.SecondsUntil(AlarmId.EcgUnwatched), 15, 21);
        Assert.Equal([reason], bed.Reasons(EventKind.Suppressed, AlarmId.Asystole));
        Assert.InRange(bed.Vitals.HeartRate.Value, 78, 82);
        Assert.NotEqual(RateSource.Ecg, bed.Vitals.HeartRateSource);

        bed.Patient.EcgPercent = 100;
        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(AlarmId.CheckEcg) && !bed.IsActive(AlarmId.EcgUnwatched)), 0, 10);
        Assert.Empty(bed.Run(10).RaisedCritical());
    }

    [Theory]
    [InlineData(BoardKind.Reference, 20, false)]
    [InlineData(BoardKind.Reference, 3000, false)]
    [InlineData(BoardKind.Reference, 20, true)]
    [InlineData(BoardKind.Analog, 20, false)]
    public void An_arrest_alarms_within_five_seconds(BoardKind board, int probeNoisePpm, bool noPulseSensors)
    {
        var patient = new SyntheticPatient { ArterialUnplugged = true, ProbeOff = noPulseSensors };
        var bed = new Bed(patient, board).Run(20);
        patient.Rhythm = Rhythm.Asystole;
        patient.ProbeNoisePpm = probeNoisePpm;

        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 3, 5);
        Assert.True(bed.Run(30).IsActive(AlarmId.Asystole));
        Assert.True(bed.Vitals.HeartRate is { IsValid: true, Value: 0 });
        Assert.Equal([AlarmId.Asystole], bed.RaisedCritical());
    }

    [Theory]
    [InlineData(30)]
    [InlineData(100)]
    [InlineData(300)]
    public void Movement_on_the_probe_does_not_hide_an_arrest(int movementPercent)
    {
        for (int seed = 1; seed <= 12; seed++)
        {
            var bed = new Bed(new SyntheticPatient(seed) { ArterialUnplugged = true }).Run(12);
            bed.Patient.Rhythm = Rhythm.Asystole;
            bed.Patient.ProbeMovementPercent = movementPercent;
            Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 3, 5);
        }
    }

    [Fact]
    public void A_flat_ECG_over_a_pulse_never_shows_a_rate_of_zero()
    {
        for (int seed = 1; seed <= 8; seed++)
        {
            var bed = new Bed(new SyntheticPatient(seed)).Run(20 + (seed * 0.15));
            bed.Patient.EcgPercent = 0;
            Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => bed.Vitals.HeartRate is { IsValid: true, Value: 0 }, 10));
        }
    }

    [Theory]
    [InlineData(60)]
    [InlineData(80)]
    public void An_ectopic_beat_under_a_flat_ECG_is_no_arrest(int rateBpm)
    {
        for (int seed = 1; seed <= 6; seed++)
        {
            var bed = new Bed(new SyntheticPatient(seed) { RateBpm = rateBpm }).Run(20 + (seed * 0.17));
            bed.Patient.EcgPercent = 0;
            bed.Run(0.5).Patient.Rhythm = Rhythm.Bigeminy;
            bed.Run(120.0 / rateBpm).Patient.Rhythm = Rhythm.Sinus;
            Assert.Empty(bed.Run(10).RaisedCritical());
        }
    }

    [Fact]
    public void A_small_noisy_ECG_is_no_arrest()
    {
        for (int seed = 1; seed <= 8; seed++)
        {
            var bed = new Bed(new SyntheticPatient(seed) { RateBpm = 60 + (5 * seed), ArterialUnplugged = true, ProbeOff = true }).Run(25);
            (bed.Patient.EcgPercent, bed.Patient.EcgNoiseUv) = (35, 200);
            Assert.DoesNotContain(AlarmId.Asystole, bed.Run(20).Raised());
        }
    }

    [Fact]
    public void A_flat_ECG_is_not_taken_for_a_pacemaker()
    {
        var bed = new Bed().Run(20);
        bed.Patient.Rhythm = Rhythm.Asystole;
        Assert.Equal([Reason.NoQrsNoPulse], bed.Run(10).Reasons(EventKind.Raised, AlarmId.Asystole));
    }

    [Fact]
    public void Fibrillation_is_not_called_asystole_as_it_starts()
    {
        for (int seed = 1; seed <= 12; seed++)
        {
            var bed = new Bed(new SyntheticPatient(seed)).Run(15 + (seed / 10.0));
            bed.Patient.Rhythm = Rhythm.VentricularFibrillation;
            Assert.InRange(bed.SecondsUntil(AlarmId.VentricularFibrillation), 3, 8);
            Assert.DoesNotContain(AlarmId.Asystole, bed.Raised());
        }
    }

    [Fact]
    public void An_arrest_behind_a_withheld_alarm_still_sounds()
    {
        var bed = new Bed().Run(20);
        bed.Patient.EcgPercent = 0;
        Assert.Empty(bed.Run(30).RaisedCritical());
        bed.Patient.Rhythm = Rhythm.Asystole;
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 0, 5);
    }

    [Theory]
    [InlineData(Rhythm.Asystole, AlarmId.Asystole, 7)]
    [InlineData(Rhythm.VentricularFibrillation, AlarmId.VentricularFibrillation, 10)]
    public void Power_on_during_an_arrest_alarms(Rhythm rhythm, AlarmId alarm, double withinSeconds) =>
        Assert.InRange(new Bed(new SyntheticPatient { Rhythm = rhythm }).SecondsUntil(alarm), 4, withinSeconds);

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void Chest_compressions_do_not_end_the_alarm(int ecgPercent)
    {
        var bed = new Bed().Run(20);
        bed.Patient.Rhythm = Rhythm.Asystole;
        bed.Patient.EcgPercent = ecgPercent;
        bed.Run(10).Patient.Compressions = true;

        Assert.True(bed.IsActive(AlarmId.Asystole));
        bed.Run(40);
        Assert.NotEqual(0, bed.State.Alarms.LatchedMask & (1L << (int)AlarmId.Asystole));
        Assert.Empty(bed.Reasons(EventKind.Suppressed, AlarmId.Asystole));
        bed.Patient.Compressions = false;
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 0, 5.5);
    }

    [Fact]
    public void The_condition_ends_when_beats_return()
    {
        var bed = new Bed().Run(20);
        bed.Patient.Rhythm = Rhythm.Asystole;
        bed.Run(15).Patient.Rhythm = Rhythm.Sinus;
        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(AlarmId.Asystole)), 1, 5);
        Assert.Equal([AlarmId.Asystole], bed.Run(10).RaisedCritical());
    }

    [Fact]
    public void With_verification_off_a_flat_ECG_is_asystole()
    {
        var bed = new Bed(settings: "verify=off").Run(20);
        bed.Patient.EcgPercent = 0;
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 3, 5);
    }

    [Fact]
    public void A_pacemaker_that_fires_into_a_still_heart_is_asystole()
    {
        var bed = new Bed(new SyntheticPatient { Paced = true }, settings: "paced=on").Run(20);
        bed.Patient.Rhythm = Rhythm.Asystole;
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 3, 5);
    }

    [Theory]
    [InlineData("paced=on")]
    [InlineData("paced=off")]
    public void A_pulse_that_collapses_under_a_paced_ECG_is_asystole(string setting)
    {
        var bed = new Bed(new SyntheticPatient { Paced = true }, settings: setting).Run(20);
        bed.Patient.PulsePercent = 0;
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 3, 6);
        Assert.Equal([Reason.PacedWithoutPulse], bed.Run(20).Reasons(EventKind.Raised, AlarmId.Asystole));
        Assert.True(bed.IsActive(AlarmId.Asystole));
    }
}
