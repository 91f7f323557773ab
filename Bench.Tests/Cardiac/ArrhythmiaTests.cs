using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Cardiac;

public class ArrhythmiaTests
{
    [Theory]
    [InlineData(Rhythm.Sinus, 80)]
    [InlineData(Rhythm.AtrialFibrillation, 90)]
    [InlineData(Rhythm.Bigeminy, 70)]
    public void A_benign_rhythm_raises_nothing(Rhythm rhythm, int rateBpm) =>
        Assert.Empty(new Bed(new SyntheticPatient { Rhythm = rhythm, RateBpm = rateBpm }).Run(120).Raised());

    [Theory]
    [InlineData(Rhythm.Sinus, 35, AlarmId.ExtremeBradycardia, 9)]
    [InlineData(Rhythm.Sinus, 170, AlarmId.ExtremeTachycardia, 8)]
    [InlineData(Rhythm.Sinus, 45, AlarmId.HeartRateLow, 10)]
    [InlineData(Rhythm.Sinus, 130, AlarmId.HeartRateHigh, 10)]
    [InlineData(Rhythm.VentricularTachycardia, 120, AlarmId.VentricularTachycardia, 6)]
    [InlineData(Rhythm.VentricularTachycardia, 180, AlarmId.VentricularTachycardia, 5)]
    [InlineData(Rhythm.VentricularFibrillation, 80, AlarmId.VentricularFibrillation, 8)]
    public void Each_alarm_sounds_and_then_ends_with_its_rhythm(Rhythm rhythm, int rateBpm, AlarmId alarm, double withinSeconds)
    {
        var bed = new Bed().Run(30);
        (bed.Patient.Rhythm, bed.Patient.RateBpm) = (rhythm, rateBpm);
        Assert.InRange(bed.SecondsUntil(alarm), 1, withinSeconds);
        Assert.True(bed.Run(5).IsActive(alarm));

        (bed.Patient.Rhythm, bed.Patient.RateBpm) = (Rhythm.Sinus, 80);
        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(alarm)), 0, 10);
        Assert.DoesNotContain(AlarmId.Asystole, bed.Raised());
    }

    [Fact]
    public void A_pulse_does_not_veto_ventricular_tachycardia_by_being_there()
    {
        var bed = new Bed().Run(30);
        (bed.Patient.Rhythm, bed.Patient.RateBpm, bed.Patient.PulsePercent) = (Rhythm.VentricularTachycardia, 130, 200);
        Assert.InRange(bed.SecondsUntil(AlarmId.VentricularTachycardia), 1, 6);
        Assert.InRange(bed.Run(10).Vitals.ArterialRate.Value, 125, 135);
        Assert.True(bed.IsActive(AlarmId.VentricularTachycardia));
    }

    [Theory]
    [InlineData("selected")]
    [InlineData("fused")]
    public void Movement_on_the_ECG_leaves_the_rate_right_and_the_monitor_quiet(string mode)
    {
        var bed = new Bed(settings: "hr_mode=" + mode).Run(30);
        bed.Patient.EcgMovementPercent = 250;
        double untilWrong = bed.SecondsUntil(() => bed.Vitals.HeartRate is not { IsValid: true, Value: >= 72 and <= 88 }, 40);
        Assert.Equal(double.PositiveInfinity, untilWrong);
        Assert.Empty(bed.RaisedCritical());
    }

    [Theory]
    [InlineData("selected", RateSource.Ecg)]
    [InlineData("fused", RateSource.Fused)]
    [InlineData("ecg", RateSource.Ecg)]
    public void Bigeminy_with_a_pulse_on_every_other_beat_reads_the_full_rate(string mode, RateSource source)
    {
        var bed = new Bed(new SyntheticPatient { Rhythm = Rhythm.Bigeminy }, settings: "hr_mode=" + mode).Run(40);
        Assert.InRange(bed.Vitals.HeartRate.Value, 77, 83);
        Assert.Equal(source, bed.Vitals.HeartRateSource);
    }

    [Fact]
    public void Bigeminy_as_the_ECG_comes_back_is_not_bradycardia()
    {
        var bed = new Bed(new SyntheticPatient { RateBpm = 76 }).Run(20);
        bed.Patient.EcgPercent = 0;
        bed.Run(15).Patient.EcgPercent = 100;
        bed.Patient.Rhythm = Rhythm.Bigeminy;
        Assert.Empty(bed.Run(30).RaisedCritical());
    }

    [Fact]
    public void One_pause_in_the_pulse_is_not_bradycardia()
    {
        var bed = new Bed(new SyntheticPatient { RateBpm = 60, Lead1Off = true, Lead2Off = true }).Run(20);
        bed.Patient.Rhythm = Rhythm.Asystole;
        bed.Run(3).Patient.Rhythm = Rhythm.Sinus;
        Assert.Empty(bed.Run(15).RaisedCritical());
    }

    [Theory]
    [InlineData(100)]
    [InlineData(30)]
    [InlineData(20)]
    public void Fibrillation_covers_the_lesser_alarms(int ecgPercent)
    {
        var bed = new Bed().Run(20);
        (bed.Patient.Rhythm, bed.Patient.EcgPercent) = (Rhythm.VentricularFibrillation, ecgPercent);
        bed.Run(40);
        Assert.Equal(AlarmId.VentricularFibrillation, bed.RaisedCritical()[^1]);
    }

    [Theory]
    [InlineData("adult", true)]
    [InlineData("neonate", false)]
    public void The_category_decides_what_is_too_fast(string category, bool alarms)
    {
        var bed = new Bed(new SyntheticPatient { RateBpm = 160 }, settings: "category=" + category).Run(20);
        Assert.Equal(alarms, bed.IsActive(AlarmId.ExtremeTachycardia));
    }

    [Fact]
    public void A_pulse_that_stops_under_a_normal_ECG_is_pulse_lost()
    {
        var bed = new Bed().Run(30);
        bed.Patient.PulsePercent = 0;
        Assert.InRange(bed.SecondsUntil(AlarmId.PulseLost), 4, 10);
        bed.Run(30).Patient.PulsePercent = 100;
        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(AlarmId.PulseLost)), 0.1, 6);
    }

    [Fact]
    public void A_probe_that_moves_or_comes_off_is_not_pulse_lost()
    {
        var bed = new Bed(new SyntheticPatient { ArterialUnplugged = true }).Run(30);
        bed.Patient.ProbeMovementPercent = 300;
        bed.Run(30).Patient.ProbeOff = true;
        Assert.DoesNotContain(AlarmId.PulseLost, bed.Run(30).Raised());
    }

    [Theory]
    [InlineData(ArterialLine.Flushing)]
    [InlineData(ArterialLine.BloodDraw)]
    [InlineData(ArterialLine.OpenToAir)]
    public void Work_on_the_arterial_line_is_not_an_arrest(ArterialLine line)
    {
        var bed = new Bed(new SyntheticPatient { ProbeOff = true, Paced = true }, settings: "paced=on").Run(30);
        bed.Patient.Line = line;
        Assert.DoesNotContain(AlarmId.PulseLost, bed.Run(20).Raised());
        Assert.Empty(bed.RaisedCritical());
    }
}
