using NanoMonitor.Bench.Faults;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Loop;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Faults;

public class WatchdogTests
{
    [Fact]
    public void A_monitor_with_no_patient_still_feeds_it()
    {
        var bed = new Bed().Run(10);
        (bed.Patient.Lead1Off, bed.Patient.Lead2Off, bed.Patient.ProbeOff, bed.Patient.ArterialUnplugged) = (true, true, true, true);

        Assert.Equal(0, bed.Run(30).Monitor.Restarts);
        Assert.DoesNotContain(AlarmId.SoftwareFault, bed.Raised());
    }

    [Fact]
    public void A_hang_sounds_the_buzzer_and_the_restart_is_shown_for_a_minute()
    {
        var bed = new Bed().Run(10);
        bed.Monitor.Stall(60_000);

        Assert.True(bed.Monitor.Board.Watchdog.IsSounding);
        Assert.InRange(bed.SecondsUntil(AlarmId.Restarted), 0, 1.5);
        Assert.False(bed.Monitor.Board.Watchdog.IsSounding);
        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(AlarmId.Restarted), 90), 58, 62);
    }

    [Theory]
    [InlineData(StageId.Sound, true)]
    [InlineData(StageId.Acquisition, true)]
    [InlineData(StageId.Ecg, true)]
    [InlineData(StageId.Cardiac, true)]
    [InlineData(StageId.Housekeeping, true)]
    [InlineData(StageId.Acquisition, false)]
    [InlineData(StageId.Ecg, false)]
    [InlineData(StageId.Cardiac, false)]
    public void A_loop_that_no_longer_watches_the_heart_is_restarted(StageId id, bool throws)
    {
        var bed = Break(id, throws);
        bed.Patient.Rhythm = Rhythm.Asystole;

        Assert.InRange(bed.SecondsUntil(() => bed.Monitor.Restarts > 0), 1, 6);
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 4, 6);
    }

    [Theory]
    [InlineData(StageId.Parameters, true)]
    [InlineData(StageId.Parameters, false)]
    [InlineData(StageId.Screen, true)]
    [InlineData(StageId.Console, true)]
    [InlineData(StageId.Storage, true)]
    public void Any_other_stage_may_fail_and_an_arrest_still_alarms(StageId id, bool throws)
    {
        var bed = Break(id, throws).Run(10);
        bed.Patient.Rhythm = Rhythm.Asystole;

        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 3, 5);
        Assert.True(bed.IsActive(AlarmId.SoftwareFault));
        Assert.Equal(0, bed.Monitor.Restarts);
    }

    private static Bed Break(StageId id, bool throws)
    {
        var bed = new Bed().Run(15);
        var stages = bed.Monitor.Loop.Stages;
        stages[(int)id] = new BrokenStage(stages[(int)id]) { Throws = throws ? int.MaxValue : 0, IsIdle = true };
        return bed;
    }
}
