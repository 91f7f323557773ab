using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Remote;

/// <summary>The gap that a flash write makes in the signals, on the whole monitor.</summary>
public class PlannedGapTests
{
    private const double GatherSeconds = 5;

    [Theory]
    [InlineData(BoardKind.Reference, 17, false)]
    [InlineData(BoardKind.Reference, 28, false)]
    [InlineData(BoardKind.Reference, 80, true)]
    [InlineData(BoardKind.Analog, 20, false)]
    [InlineData(BoardKind.Analog, 80, true)]
    public void It_raises_no_alarm(BoardKind board, int rateBpm, bool hasPulseSensors) =>
        AssertWritesAreQuiet(Settled(board, rateBpm, hasPulseSensors), writes: 1);

    [Fact]
    [Trait("Category", "Slow")]
    public void It_raises_no_alarm_at_any_rate_on_either_board()
    {
        foreach (var board in Enum.GetValues<BoardKind>())
        {
            foreach (int rateBpm in new[] { 17, 20, 24, 29, 35, 45, 60, 100, 135, 180, 240 })
            {
                AssertWritesAreQuiet(Settled(board, rateBpm, hasPulseSensors: false), writes: 5);
                AssertWritesAreQuiet(Settled(board, rateBpm, hasPulseSensors: true), writes: 5);
            }
        }
    }

    [Theory]
    [InlineData(BoardKind.Reference, false, 45)]
    [InlineData(BoardKind.Reference, true, 80)]
    [InlineData(BoardKind.Analog, true, 45)]
    [InlineData(BoardKind.Analog, true, 80)]
    public void It_does_not_unseat_the_pulse_that_vouches_for_a_flat_ECG(BoardKind board, bool byPleth, int rateBpm)
    {
        var bed = new Bed(new SyntheticPatient { RateBpm = rateBpm, ArterialUnplugged = byPleth, ProbeOff = !byPleth }, board).Run(15);
        bed.Patient.EcgPercent = 0;
        AssertWritesAreQuiet(bed.Run(30), writes: 3);
        Assert.Empty(bed.RaisedCritical());
    }

    [Theory]
    [InlineData(BoardKind.Reference, 80, false, 5.5)]
    [InlineData(BoardKind.Reference, 80, true, 5.5)]
    [InlineData(BoardKind.Reference, 20, false, 8)]
    [InlineData(BoardKind.Analog, 80, true, 5.5)]
    public void An_arrest_at_the_write_still_alarms(BoardKind board, int rateBpm, bool hasPulseSensors, double withinSeconds)
    {
        var bed = Settled(board, rateBpm, hasPulseSensors);
        RunToNextWrite(bed);
        bed.Patient.Rhythm = Rhythm.Asystole;
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 2, withinSeconds);
    }

    [Theory]
    [InlineData(Rhythm.Asystole, AlarmId.Asystole)]
    [InlineData(Rhythm.VentricularFibrillation, AlarmId.VentricularFibrillation)]
    [InlineData(Rhythm.VentricularTachycardia, AlarmId.VentricularTachycardia)]
    public void A_write_that_falls_due_in_an_arrest_waits_for_the_acknowledgement_and_does_not_end_the_alarm(Rhythm rhythm, AlarmId alarm)
    {
        var bed = Settled(BoardKind.Reference, 80, hasPulseSensors: true);
        var flash = bed.Monitor.Board.Remote.Flash;
        ChangeASetting(bed);
        bed.Run(GatherSeconds - 2);
        (bed.Patient.Rhythm, bed.Patient.RateBpm) = (rhythm, 180);
        Assert.True(bed.Run(15).IsActive(alarm));
        Assert.Equal(0, flash.Writes);

        bed.State.Alarms.Acknowledge();
        Assert.InRange(bed.SecondsUntil(() => flash.Writes > 0), 0, 11);
        Assert.Empty(bed.Run(8).Reasons(EventKind.Cleared, alarm));
    }

    [Theory]
    [InlineData(115)]
    [InlineData(150)]
    [InlineData(220)]
    public void A_stall_at_any_moment_of_a_ventricular_tachycardia_does_not_end_its_alarm(int rateBpm)
    {
        var bed = Settled(BoardKind.Reference, 80, hasPulseSensors: false);
        (bed.Patient.Rhythm, bed.Patient.RateBpm) = (Rhythm.VentricularTachycardia, rateBpm);
        Assert.True(bed.Run(15).IsActive(AlarmId.VentricularTachycardia));

        for (int stall = 0; stall < 10; stall++)
        {
            bed.Monitor.Stall(330);
            Assert.Empty(bed.Run(12.07).Reasons(EventKind.Cleared, AlarmId.VentricularTachycardia));
        }
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void No_wave_of_a_fibrillation_that_is_still_being_timed_lets_a_write_in()
    {
        for (int seed = 1; seed <= 30; seed++)
        {
            var bed = new Bed(new SyntheticPatient(seed)).Run(10);
            ChangeASetting(bed);
            bed.Run(GatherSeconds - 1).Patient.Rhythm = Rhythm.VentricularFibrillation;
            Assert.InRange(bed.SecondsUntil(AlarmId.VentricularFibrillation), 3, 10);
            Assert.Equal(0, bed.Monitor.Board.Remote.Flash.Writes);
        }
    }

    [Theory]
    [InlineData(17, false, false)]
    [InlineData(25, false, false)]
    [InlineData(45, true, false)]
    [InlineData(120, true, false)]
    [InlineData(80, true, true)]
    [Trait("Category", "Slow")]
    public void An_arrest_at_any_moment_around_the_write_alarms_within_ten_seconds(int rateBpm, bool hasPulseSensors, bool isEcgFlat)
    {
        for (double seconds = 0; seconds < GatherSeconds + 5; seconds += 0.5)
        {
            var bed = Settled(BoardKind.Reference, rateBpm, hasPulseSensors);
            bed.Patient.EcgPercent = isEcgFlat ? 0 : 100;
            ChangeASetting(bed.Run(isEcgFlat ? 10 : 0));
            bed.Run(seconds).Patient.Rhythm = Rhythm.Asystole;
            Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 0, rateBpm < 35 ? 9 : 5.5);
        }
    }

    // An extreme rate has alarmed and been acknowledged, and the alarm log written.
    private static Bed Settled(BoardKind board, int rateBpm, bool hasPulseSensors)
    {
        var patient = new SyntheticPatient { RateBpm = rateBpm, ArterialUnplugged = !hasPulseSensors, ProbeOff = !hasPulseSensors };
        var bed = new Bed(patient, board);
        bed.Run(rateBpm is < 50 or > 120 ? 35 : 12);
        if (bed.State.Alarms.LatchedMask != 0)
        {
            bed.State.Alarms.Acknowledge();
            bed.Run(20);
        }

        return bed;
    }

    private static void ChangeASetting(Bed bed) =>
        bed.State.Settings.Change(bed.State.Settings.SensorTone, bed.State.Settings.SensorTone.Value ^ 1);

    private static void RunToNextWrite(Bed bed)
    {
        var flash = bed.Monitor.Board.Remote.Flash;
        int writes = flash.Writes;
        ChangeASetting(bed);
        Assert.InRange(bed.SecondsUntil(() => flash.Writes > writes), 0, 30);
    }

    private static void AssertWritesAreQuiet(Bed bed, int writes)
    {
        var before = bed.Raised();
        for (int write = 0; write < writes; write++)
        {
            long runStart = bed.State.Signals.Ecg1.RunStart;
            RunToNextWrite(bed);
            Assert.NotEqual(runStart, bed.Run(10).State.Signals.Ecg1.RunStart);
        }

        Assert.Equal($"{bed.Patient.RateBpm}: ", $"{bed.Patient.RateBpm}: {string.Join(' ', bed.Raised().Skip(before.Count))}");
        Assert.Equal(0, bed.State.Acquisition.FifoOverflows);
    }
}
