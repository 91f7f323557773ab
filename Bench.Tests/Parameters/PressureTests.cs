using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Dsp.Pressure;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;
using Xunit.Abstractions;

namespace NanoMonitor.Bench.Tests.Parameters;

public class PressureTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(30, 120, 75)]
    [InlineData(80, 220, 120)]
    [InlineData(80, 60, 35)]
    [InlineData(180, 90, 55)]
    public void The_numbers_are_the_patients(int bpm, int systolic, int diastolic)
    {
        var bed = new Bed(new SyntheticPatient { RateBpm = bpm, SystolicMmHg = systolic, DiastolicMmHg = diastolic }).Run(15);

        Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => !bed.Vitals.SystolicMmHg.IsValid, 15));
        Assert.Equal(systolic, bed.Vitals.SystolicMmHg.Value, 2.0);
        Assert.Equal(diastolic, bed.Vitals.DiastolicMmHg.Value, 2.0);
        Assert.InRange(bed.Vitals.MeanMmHg.Value, diastolic + 5, systolic - 10);
    }

    [Theory]
    [InlineData(ArterialLine.Flushing, ReadingStatus.Flushing, 3)]
    [InlineData(ArterialLine.BloodDraw, ReadingStatus.BloodDraw, 40)]
    [InlineData(ArterialLine.Damped, ReadingStatus.Damped, 20)]
    public void What_is_done_to_the_line_is_named_and_raises_no_alarm(ArterialLine line, ReadingStatus status, int seconds)
    {
        var bed = new Bed().Run(20);
        var systolic = bed.Vitals.SystolicMmHg;

        bed.Patient.Line = line;
        Assert.InRange(bed.SecondsUntil(() => systolic.Status == status), 0, line == ArterialLine.Damped ? 8 : 3);
        Assert.Equal(line == ArterialLine.Damped, bed.Run(seconds).Vitals.MeanMmHg.IsValid);
        Assert.Equal(status, systolic.Status);

        bed.Patient.Line = ArterialLine.Connected;
        Assert.InRange(bed.SecondsUntil(() => systolic is { IsValid: true, Value: >= 118 and <= 122 }), 0, 10);
        Assert.Empty(bed.Run(10).Raised());
    }

    [Theory]
    [InlineData(ArterialLine.Damped, Reason.LineDamped)]
    [InlineData(ArterialLine.Flushing, Reason.LineShut)]
    public void A_line_that_stays_so_is_a_technical_alarm_which_takes_over_from_a_limit(ArterialLine line, Reason reason)
    {
        var bed = new Bed(new SyntheticPatient { SystolicMmHg = 170, DiastolicMmHg = 110 }).Run(20);
        Assert.True(bed.IsActive(AlarmId.PressureHigh));

        bed.Patient.Line = line;

        Assert.InRange(bed.SecondsUntil(AlarmId.ArterialFault, 70), 30, 65);
        Assert.Equal([reason], bed.Reasons(EventKind.Raised, AlarmId.ArterialFault));
        Assert.False(bed.IsActive(AlarmId.PressureHigh));
    }

    [Fact]
    public void Part_of_a_beat_after_a_gap_is_not_taken_for_a_whole_one()
    {
        int[] samples = Detections.Samples(new SyntheticPatient(), PulseSignalKind.Pressure, 16);
        for (int gapAt = 400; gapAt < 550; gapAt += 3)
        {
            var state = new MonitorState();
            var pressure = state.Signals.Arterial;
            var meter = new ArterialMeter(pressure, state.Arterial);
            for (int i = 0; i < samples.Length; i++)
            {
                if (i >= gapAt && i < gapAt + 5)
                {
                    pressure.Skip(1);
                    continue;
                }

                pressure.Append(samples[i]);
                state.Arterial.Process();
                if (i % 50 == 49)
                {
                    meter.OnSecond();
                    Assert.True(meter.State != LineState.Pulsatile || meter.SystolicDeciMmHg is >= 1190 and <= 1210, $"Gap at {gapAt}.");
                }
            }
        }
    }

    [Fact]
    public void An_arrest_is_a_low_pressure_and_never_a_fault_of_the_line()
    {
        var bed = new Bed().Run(20);

        bed.Patient.Rhythm = Rhythm.Asystole;

        Assert.InRange(bed.SecondsUntil(AlarmId.PressureLow), 0, 10);
        Assert.Equal(
            double.PositiveInfinity, bed.SecondsUntil(() => !bed.Vitals.MeanMmHg.IsValid || !bed.IsActive(AlarmId.PressureLow), 60));
        Assert.Equal(ReadingStatus.NoPulse, bed.Vitals.SystolicMmHg.Status);
        Assert.DoesNotContain(AlarmId.ArterialFault, bed.Raised());
    }

    [Fact]
    public void A_line_that_comes_apart_is_a_high_priority_alarm()
    {
        var bed = new Bed().Run(20);

        bed.Patient.Line = ArterialLine.OpenToAir;

        Assert.InRange(bed.SecondsUntil(AlarmId.ArterialDisconnected), 0, 7);
        Assert.Equal(ReadingStatus.OpenToAir, bed.Vitals.MeanMmHg.Status);
    }

    [Fact]
    public void An_unplugged_transducer_alarms_only_if_it_was_in_use()
    {
        var bed = new Bed(new SyntheticPatient { ArterialUnplugged = true }).Run(10);
        Assert.Empty(bed.Raised());

        bed.Patient.ArterialUnplugged = false;
        bed.Run(10).Patient.ArterialUnplugged = true;

        Assert.InRange(bed.SecondsUntil(AlarmId.ArterialFault), 0, 5);
    }

    [Theory]
    [InlineData(17)]
    [InlineData(-12)]
    public void Zeroing_takes_out_the_transducers_offset(int offsetMmHg)
    {
        var patient = new SyntheticPatient { Line = ArterialLine.OpenToAir };
        var monitor = new AlteredPatient(patient, PatientChannel.Arterial, (sample, _) => sample + (offsetMmHg * 100)).OnMonitor();
        monitor.RunFor(3000);

        monitor.State.ArterialZeroRequested = true;
        monitor.RunFor(10_000);
        patient.Line = ArterialLine.Connected;
        monitor.RunFor(12_000);

        Assert.False(monitor.State.ArterialZeroRequested || monitor.State.ArterialZeroRefused);
        Assert.Equal(offsetMmHg, monitor.State.Calibration.ArterialZeroDeciMmHg.Value / 10.0, 1.0);
        Assert.Equal(120, monitor.State.Vitals.SystolicMmHg.Value, 2.0);
        Assert.Equal(0, monitor.State.Alarms.ActiveMask);
    }

    [Theory]
    [InlineData(ArterialLine.Connected)]
    [InlineData(ArterialLine.Flushing)]
    public void A_zero_is_refused_aloud_unless_the_line_is_open(ArterialLine line)
    {
        var bed = new Bed(new SyntheticPatient { Line = line }).Run(10);

        bed.State.ArterialZeroRequested = true;

        Assert.Equal([Reason.ZeroRefused], bed.Run(5).Reasons(EventKind.Raised, AlarmId.ArterialFault));
        Assert.True(bed.State.ArterialZeroRefused);
        Assert.Equal((false, 0), (bed.State.ArterialZeroRequested, bed.State.Calibration.ArterialZeroDeciMmHg.Value));
    }

    [Fact]
    public void A_line_left_open_after_zeroing_alarms_after_a_minute()
    {
        var bed = new Bed().Run(15);
        bed.Patient.Line = ArterialLine.OpenToAir;
        bed.Run(2).State.ArterialZeroRequested = true;

        Assert.InRange(bed.Run(5).SecondsUntil(AlarmId.ArterialDisconnected, 70), 55, 65);
    }

    [SkippableTheory]
    [Trait("Category", "Slow")]
    [InlineData("bidmc07")]
    [InlineData("bidmc09")]
    [InlineData("bidmc23")]
    [InlineData("bidmc41")]
    [InlineData("bidmc47")]
    public void Real_pressures_are_within_3_mmHg_of_a_floating_point_calculation(string record)
    {
        using var recording = Recording.Open(Checkout.Recordings($"bidmc/{record}.hea"));
        var signal = new SignalMap(recording)[SignalRole.Abp];
        int rateHz = (int)signal.Info.RateHz;
        double[] mmHg = new double[signal.Info.SampleCount];
        recording.Read(signal.Index, 0, mmHg);
        var monitor = new VirtualMonitor(new VirtualBoard(new RecordedPatient(recording)));
        var vitals = monitor.State.Vitals;
        var errors = new List<double>();
        int seconds = 0;
        for (int second = 15; second < recording.DurationSeconds - 1; second++)
        {
            monitor.RunUntil(second * 1000);
            seconds++;
            double[] recent = mmHg[((second - 8) * rateHz)..((second - 1) * rateHz)];
            if (vitals.SystolicMmHg.IsValid && PeakToPeak(recent, rateHz) is var (systolic, diastolic, mean))
            {
                double[] differences =
                    [vitals.SystolicMmHg.Value - systolic, vitals.DiastolicMmHg.Value - diastolic, vitals.MeanMmHg.Value - mean];
                errors.Add(differences.Max(Math.Abs));
            }
        }

        // The two averages do not hold quite the same beats, so single seconds differ by more around ectopic beats and artefacts.
        output.WriteLine($"{record}: compared in {errors.Count} of {seconds} s; "
            + $"the worst of the three numbers is {errors.Average():F2} mmHg out on average, "
            + $"and within 3 mmHg in {errors.Count(error => error <= 3) * 100.0 / errors.Count:F1} %.");
        Assert.InRange(errors.Count, 0.9 * seconds, seconds);
        Assert.InRange(errors.Average(), 0, 3);
    }

    // Knows nothing of onsets: a systolic peak is the highest point within 0.3 s, and a beat runs from one to the next.
    private static (double Systolic, double Diastolic, double Mean)? PeakToPeak(double[] mmHg, int rateHz)
    {
        int reach = rateHz * 3 / 10;
        double level = mmHg.Average();
        int[] peaks = [.. Enumerable.Range(reach, mmHg.Length - (2 * reach))
            .Where(i => mmHg[i] > level && mmHg[i] > mmHg[(i - reach)..i].Max() && mmHg[i] >= mmHg[i..(i + reach)].Max())];
        return peaks.Length < 2 ? null
            : (peaks.Average(i => mmHg[i]), peaks.Zip(peaks[1..], (from, to) => mmHg[from..to].Min()).Average(),
                mmHg[peaks[0]..peaks[^1]].Average());
    }
}
