using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Parameters;

/// <summary>SpO2 on the whole monitor, through the chip's model.</summary>
public class Spo2Tests
{
    public static TheoryData<int, int> RatesAndPerfusions => new()
    {
        { 30, 30 }, { 30, 1000 }, { 45, 100 }, { 80, 30 }, { 80, 200 }, { 150, 1000 }, { 200, 100 }, { 250, 30 }, { 250, 1000 },
    };

    [Theory]
    [MemberData(nameof(RatesAndPerfusions))]
    public void From_70_to_100_it_is_within_a_point_of_the_curve(int bpm, int perfusionCentiPercent)
    {
        foreach (int percent in new[] { 70, 85, 100 })
        {
            var patient = new SyntheticPatient(percent) { RateBpm = bpm, PerfusionCentiPercent = perfusionCentiPercent };
            patient.Spo2Percent = percent;
            var bed = new Bed(patient).Run(10);

            Assert.All(Watch(bed, 15), value => Assert.InRange(value, percent - 1, percent + 1));
            Assert.True(bed.Vitals.PulseRate.IsValid);
            Assert.Equal(bpm, bed.Vitals.PulseRate.Value, 2.0);
            Assert.Equal(perfusionCentiPercent, bed.Vitals.PerfusionCentiPercent.Value, 0.12 * perfusionCentiPercent);
        }
    }

    [Theory]
    [MemberData(nameof(RatesAndPerfusions))]
    public void It_appears_within_8_s_and_follows_a_fall_to_80_within_15_s_without_blanking(int bpm, int perfusionCentiPercent)
    {
        foreach (double waitSeconds in new[] { 2, 2.5, 3, 3.5 })
        {
            var bed = new Bed(new SyntheticPatient { RateBpm = bpm, PerfusionCentiPercent = perfusionCentiPercent, ProbeOff = true })
                .Run(waitSeconds);
            var spo2 = bed.Vitals.Spo2Percent;

            bed.Patient.ProbeOff = false;
            Assert.InRange(bed.SecondsUntil(() => spo2.IsValid), 0, 8);
            Assert.InRange(spo2.Value, 96, 98);

            bed.Run(10).Patient.Spo2Percent = 80;
            Assert.InRange(bed.SecondsUntil(() => !spo2.IsValid || spo2.Value <= 81), 0, 15);
            Assert.True(spo2.IsValid);
        }
    }

    [Theory]
    [InlineData(30)]
    [InlineData(32)]
    [InlineData(36)]
    public void It_appears_within_8_s_wherever_in_a_slow_beat_the_probe_goes_on(int bpm)
    {
        for (int waitMs = 2000; waitMs < 4000; waitMs += 100)
        {
            var bed = new Bed(new SyntheticPatient(waitMs) { RateBpm = bpm, PerfusionCentiPercent = 30, ProbeOff = true })
                .Run(waitMs / 1000.0);

            bed.Patient.ProbeOff = false;

            Assert.InRange(bed.SecondsUntil(() => bed.Vitals.Spo2Percent.IsValid), 0, 8);
        }
    }

    [Theory]
    [InlineData(Rhythm.AtrialFibrillation, 70)]
    [InlineData(Rhythm.AtrialFibrillation, 150)]
    [InlineData(Rhythm.AtrialFibrillation, 45)]
    [InlineData(Rhythm.Bigeminy, 50)]
    [InlineData(Rhythm.Bigeminy, 70)]
    [InlineData(Rhythm.Bigeminy, 120)]
    public void An_irregular_rhythm_is_not_a_poor_signal(Rhythm rhythm, int bpm)
    {
        var bed = new Bed(new SyntheticPatient { Rhythm = rhythm, RateBpm = bpm, Spo2Percent = 85 }).Run(12);

        Assert.All(Watch(bed, 120), value => Assert.InRange(value, 84, 86));
        Assert.DoesNotContain(AlarmId.AdjustSensor, bed.Raised());
    }

    [Theory]
    [InlineData(3, 0.15)]
    [InlineData(0.15, 3)]
    public void The_LEDs_follow_a_twentyfold_change_in_the_tissue_without_disturbing_the_reading(double from, double to)
    {
        // Unless current and range follow, the converter saturates or the pulse sinks into its noise.
        double Through(int light, double seconds) => light * from * Math.Pow(to / from, Math.Clamp((seconds - 10) / 400, 0, 1));
        var patient = new SyntheticPatient { Spo2Percent = 92, PerfusionCentiPercent = 100 };
        var monitor = new AlteredPatient(new AlteredPatient(patient, PatientChannel.Red, Through), PatientChannel.Infrared, Through)
            .OnMonitor();
        var vitals = monitor.State.Vitals;
        monitor.RunUntil(10_000);
        long runStart = monitor.State.Signals.Infrared.RunStart;
        int dips = 0;

        for (int second = 11; second <= 420; second++)
        {
            monitor.RunUntil(second * 1000);
            Assert.True(vitals.Spo2Percent is { IsValid: true, Value: >= 91 and <= 93 });
            dips += vitals.Spo2Quality.Value < 75 ? 1 : 0;
            Assert.InRange(vitals.PulseRate.Value, 79, 81);
        }

        // Of the several changes, one may fall on the foot of a pulse, which is then left out.
        Assert.InRange(dips, 0, 1);
        Assert.Equal(runStart, monitor.State.Signals.Infrared.RunStart);
    }

    [Fact]
    public void Light_too_strong_to_cancel_is_named_as_the_reason()
    {
        var bed = new Bed().Run(10);

        bed.Patient.AmbientNa = 500_000;

        Assert.InRange(bed.SecondsUntil(() => bed.Vitals.Spo2Percent.Status == ReadingStatus.AmbientLight), 0, 3);
        Assert.True(bed.IsActive(AlarmId.AdjustSensor));
        bed.Patient.AmbientNa = 100;
        Assert.InRange(bed.SecondsUntil(() => bed.Vitals.Spo2Percent.IsValid), 0, 8);
    }

    [Fact]
    public void A_deep_desaturation_is_shown_all_the_way_down_and_alarms()
    {
        var bed = new Bed().Run(10);
        for (int percent = 96; percent >= 40; percent -= 2)
        {
            bed.Patient.Spo2Percent = percent;
            Assert.InRange(Watch(bed, 1)[0], percent, percent + 12);
        }

        Assert.Equal([AlarmId.Desaturation, AlarmId.Spo2Low], bed.Raised().Order());
    }

    [Fact]
    public void A_brief_dip_under_the_limit_does_not_alarm_and_a_lasting_one_does()
    {
        var bed = new Bed().Run(10);
        bed.Patient.Spo2Percent = 87;
        bed.Run(6).Patient.Spo2Percent = 97;
        Assert.Empty(bed.Run(20).Raised());

        bed.Patient.Spo2Percent = 87;
        Assert.InRange(bed.SecondsUntil(AlarmId.Spo2Low), 10, 16);
        bed.Patient.Spo2Percent = 97;
        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(AlarmId.Spo2Low)), 0, 8);
    }

    [Fact]
    public void Too_much_oxygen_alarms_in_a_neonate() =>
        Assert.InRange(
            new Bed(new SyntheticPatient { Spo2Percent = 99 }, settings: "category=neonate").SecondsUntil(AlarmId.Spo2High), 10, 20);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(20_000, 100_000)]
    [InlineData(20_000, 1300)]
    public void An_empty_probe_shows_no_number_in_any_light(int ambientNa, int flickerMilliHz)
    {
        var bed =
            new Bed(new SyntheticPatient { ProbeOff = true, AmbientNa = ambientNa, FlickerPercent = 50, FlickerMilliHz = flickerMilliHz });

        Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => bed.Vitals.Spo2Percent.IsValid || bed.Vitals.PulseRate.IsValid, 40));
    }

    [Theory]
    [InlineData(5000, 100_000)]
    [InlineData(50_000, 101_200)]
    [InlineData(50_000, 1300)]
    [InlineData(500_000, 120_000)]
    public void Flickering_room_light_on_a_pulseless_finger_shows_no_number(int ambientNa, int flickerMilliHz)
    {
        var bed =
            new Bed(new SyntheticPatient { PulsePercent = 0, AmbientNa = ambientNa, FlickerPercent = 80, FlickerMilliHz = flickerMilliHz });

        Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => bed.Vitals.Spo2Percent.IsValid || bed.Vitals.PulseRate.IsValid, 40));
    }

    [Fact]
    public void A_probe_that_comes_off_loses_its_number_and_alarms()
    {
        var bed = new Bed().Run(30);

        bed.Patient.ProbeOff = true;

        Assert.InRange(bed.SecondsUntil(() => !bed.Vitals.Spo2Percent.IsValid), 0, 2);
        Assert.InRange(bed.SecondsUntil(AlarmId.ProbeOff), 0, 3);
        Assert.Equal(ReadingStatus.SensorOff, bed.Vitals.Spo2Percent.Status);
        Assert.InRange(bed.SecondsUntil(AlarmId.Spo2Missing), 26, 30);

        bed.State.AdmitNewPatient();
        Assert.Equal(0, bed.Run(40).State.Alarms.ActiveMask);
    }

    [Fact]
    public void Withdrawing_a_low_number_does_not_end_its_alarm_in_silence()
    {
        var bed = new Bed(new SyntheticPatient { Spo2Percent = 75 }).Run(25);
        Assert.True(bed.IsActive(AlarmId.Desaturation));

        (bed.Patient.ProbeNoisePpm, bed.Patient.ProbeMovementPercent) = (20_000, 400);

        Assert.InRange(bed.SecondsUntil(AlarmId.AdjustSensor), 4, 10);
        Assert.Equal(ReadingStatus.AdjustSensor, bed.Vitals.Spo2Percent.Status);
        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(AlarmId.Desaturation), 40), 20, 30);
        Assert.True(bed.IsActive(AlarmId.Spo2Missing));
    }

    [Fact]
    public void A_probe_that_never_gives_a_number_alarms_after_30_s() =>
        Assert.InRange(
            new Bed(new SyntheticPatient { PulsePercent = 0, ProbeNoisePpm = 5000 }).SecondsUntil(AlarmId.Spo2Missing, 40), 29, 34);

    [Fact]
    public void A_probe_whose_red_pulse_is_lost_before_its_first_number_is_not_taken_for_one_with_no_red()
    {
        // Red pulses for under half of the time, so a pulse qualifies now and then, and no number ever shows.
        int held = 0;
        var monitor = new AlteredPatient(
            new SyntheticPatient(), PatientChannel.Red, (light, seconds) => held = seconds % 4 < 1.8 ? light : held).OnMonitor();

        while (monitor.NowMs < 35_000)
        {
            monitor.Tick();
            Assert.False(monitor.State.Vitals.Spo2Percent.IsValid);
        }

        Assert.True(monitor.State.Alarms.IsActive(AlarmId.Spo2Missing));
    }

    [Fact]
    public void The_stored_curve_is_the_one_used()
    {
        var bed = new Bed(new SyntheticPatient { Spo2Percent = 85 });
        bed.State.Calibration.Change(bed.State.Calibration.Spo2C, -700);

        Assert.Equal(78, Watch(bed.Run(10), 1)[0]);
    }

    [Fact]
    public void The_analog_board_shows_no_SpO2_and_does_not_alarm_about_it()
    {
        var bed = new Bed(board: BoardKind.Analog).Run(45);

        Assert.Equal(ReadingStatus.NoSensor, bed.Vitals.Spo2Percent.Status);
        Assert.Empty(bed.Raised());
    }

    // What is shown after each second: 0 for dashes.
    private static List<int> Watch(Bed bed, int seconds) =>
        [.. Enumerable.Range(0, seconds).Select(_ => bed.Run(1).Vitals.Spo2Percent is { IsValid: true } spo2 ? spo2.Value : 0)];
}
