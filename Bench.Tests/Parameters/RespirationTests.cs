using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Dsp.Respiration;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Parameters;

public class RespirationTests
{
    [Theory]
    [InlineData(5, 60)]
    [InlineData(15, 30)]
    [InlineData(15, 80)]
    [InlineData(40, 60)]
    [InlineData(60, 140)]
    [InlineData(110, 180)]
    public void The_rate_is_within_one_breath_a_minute(int breaths, int bpm)
    {
        var rate = new Bed(new SyntheticPatient { BreathsPerMinute = breaths, RateBpm = bpm }).Run(55).Vitals.RespirationDeciRate;

        Assert.True(rate.IsValid);
        Assert.Equal(breaths, rate.Value / 10.0, 1.0);
    }

    [Theory]
    [InlineData(Rhythm.Sinus, 35)]
    [InlineData(Rhythm.Sinus, 80)]
    [InlineData(Rhythm.Sinus, 160)]
    [InlineData(Rhythm.AtrialFibrillation, 60)]
    [InlineData(Rhythm.AtrialFibrillation, 120)]
    [InlineData(Rhythm.Bigeminy, 70)]
    public void The_cardiac_ripple_does_not_hide_an_apnoea(Rhythm rhythm, int bpm)
    {
        foreach (int breathingSeconds in new[] { 0, 30 })
        {
            var bed = new Bed(new SyntheticPatient { Rhythm = rhythm, RateBpm = bpm }).Run(breathingSeconds);

            bed.Patient.BreathsPerMinute = 0;

            Assert.InRange(bed.SecondsUntil(AlarmId.Apnoea), 16, 26);
            Assert.Equal((true, 0), (bed.Vitals.RespirationDeciRate.IsValid, bed.Vitals.RespirationDeciRate.Value));
            Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => !bed.IsActive(AlarmId.Apnoea), 40));
            bed.Patient.BreathsPerMinute = 15;
            Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(AlarmId.Apnoea)), 0, 9);
        }
    }

    [Fact]
    public void A_ripple_as_large_as_the_breaths_is_not_counted()
    {
        var monitor = new AlteredPatient(new SyntheticPatient { RateBpm = 60 }, PatientChannel.Impedance,
            (sample, t) => sample + (t < 40 ? 0 : -500 * Math.Sin(2 * Math.PI * t / 4)) + (500 * Math.Sin(2 * Math.PI * t))).OnMonitor();

        monitor.RunUntil(40_000);
        Assert.InRange(monitor.State.Vitals.RespirationDeciRate.Value, 145, 155);
        monitor.RunUntil(63_000);
        Assert.True(monitor.State.Alarms.IsActive(AlarmId.Apnoea));
    }

    [Fact]
    public void Gaps_in_the_signal_do_not_turn_the_ripple_into_breaths()
    {
        var impedance = new Signal(64, 40_000);
        var breaths = new BreathDetector(impedance);
        for (int i = 0; i < 2500; i++)
        {
            if (i % 101 == 100)
            {
                impedance.Skip(1);
            }

            impedance.Append(500_000 + (int)(500 * Math.Sin(2 * Math.PI * i / 25)));
            breaths.Process(1000, 0);
        }

        Assert.Equal(100_000, breaths.QuietMs);
    }

    [Fact]
    public void A_last_breath_that_is_let_out_long_after_does_not_restart_the_wait()
    {
        var impedance = new Signal(64, 40_000);
        var breaths = new BreathDetector(impedance);
        for (double t = 0; t < 52; t += 0.04)
        {
            // Drawn at 30 s, held, and a fifth let out at 45 s.
            impedance.Append(500_000 + (int)(t < 30 ? -500 * Math.Cos(2 * Math.PI * t / 4) : t < 45 ? 500 : 300));
            breaths.Process(1000, 0);
        }

        Assert.InRange(breaths.QuietMs, 18_000, 22_000);
    }

    [Fact]
    public void Sharp_breaths_under_a_slow_irregular_heart_are_not_taken_for_its_ripple()
    {
        var patient = new SyntheticPatient { Rhythm = Rhythm.AtrialFibrillation, RateBpm = 40, BreathsPerMinute = 0 };
        var monitor = new AlteredPatient(patient, PatientChannel.Impedance,
            (sample, t) => sample + (1000 * Math.Pow(Math.Sin(Math.PI * t / 3), 6))).OnMonitor();

        for (int second = 30; second < 120; second++)
        {
            monitor.RunUntil(second * 1000);
            Assert.True(monitor.State.Vitals.RespirationDeciRate is { IsValid: true, Value: >= 190 and <= 210 });
        }
    }

    [Fact]
    public void Drift_and_noise_leave_the_rate_steady()
    {
        var random = new Random(1);
        var monitor = new AlteredPatient(new SyntheticPatient(), PatientChannel.Impedance,
            (sample, t) => sample + (3000 * Math.Sin(t / 20)) + random.Next(-300, 300)).OnMonitor();

        for (int second = 30; second < 120; second++)
        {
            monitor.RunUntil(second * 1000);
            Assert.True(monitor.State.Vitals.RespirationDeciRate is { IsValid: true, Value: >= 140 and <= 160 });
        }
    }

    [Fact]
    public void Breaths_that_turn_shallow_are_not_an_apnoea()
    {
        var monitor = new AlteredPatient(new SyntheticPatient(), PatientChannel.Impedance,
            (sample, t) => sample - (t < 32 ? 0 : 400 * Math.Sin(2 * Math.PI * t / 4))).OnMonitor();

        monitor.RunUntil(90_000);

        Assert.Equal(0, monitor.State.Log.Count);
        Assert.InRange(monitor.State.Vitals.RespirationDeciRate.Value, 140, 160);
    }

    [Theory]
    [InlineData(6, AlarmId.RespirationLow)]
    [InlineData(36, AlarmId.RespirationHigh)]
    public void A_limit_alarm_lasts_until_the_lost_signal_alarms_in_its_place(int breaths, AlarmId alarm)
    {
        var bed = new Bed(new SyntheticPatient { BreathsPerMinute = breaths });
        Assert.InRange(bed.SecondsUntil(alarm, 60), 15, 50);

        bed.Patient.Lead1Off = true;

        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(alarm)), 0, 5);
        Assert.True(bed.IsActive(AlarmId.RespirationFault));
        Assert.Equal(ReadingStatus.SensorOff, bed.Vitals.RespirationDeciRate.Status);
        Assert.DoesNotContain(AlarmId.Apnoea, bed.Run(30).Raised());
    }

    [Fact]
    public void The_apnoea_delay_is_the_one_set() =>
        Assert.InRange(
            new Bed(new SyntheticPatient { BreathsPerMinute = 0 }, settings: "apnoea_s=10").SecondsUntil(AlarmId.Apnoea), 10, 14);
}
