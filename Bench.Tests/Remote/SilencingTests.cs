using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Tests.Monitor;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Remote;

/// <summary>Commands that are each allowed, sent over and over by a script that has run away.</summary>
public class SilencingTests
{
    private const string Categories = "SET category,child;SET category,adult\n";
    private const string Switches = "SET paced,on;SET verify,off;SET hr_mode,ecg;SET paced,off;SET:DEF\n";

    [Theory]
    [InlineData(Categories, Rhythm.Asystole, AlarmId.Asystole)]
    [InlineData(Categories, Rhythm.VentricularFibrillation, AlarmId.VentricularFibrillation)]
    [InlineData(Categories, Rhythm.VentricularTachycardia, AlarmId.VentricularTachycardia)]
    [InlineData(Switches, Rhythm.Asystole, AlarmId.Asystole)]
    [InlineData(Switches, Rhythm.VentricularFibrillation, AlarmId.VentricularFibrillation)]
    public void Changing_settings_to_and_fro_does_not_hide_an_arrest(string line, Rhythm rhythm, AlarmId alarm)
    {
        var bed = new Bed().Run(10);
        Repeat(bed, line, 10, () => false);
        (bed.Patient.Rhythm, bed.Patient.RateBpm) = (rhythm, 200);
        Assert.True(Repeat(bed, line, 10, () => bed.IsActive(alarm)));
    }

    [Fact]
    public void Zeroing_again_and_again_does_not_hide_a_line_that_has_come_apart()
    {
        var bed = new Bed().Run(10);
        bed.Patient.Line = ArterialLine.OpenToAir;
        Repeat(bed, "PRES:ZERO\n", 10, () => false);
        Assert.True(Repeat(bed, "PRES:ZERO\n", 70, () => bed.IsActive(AlarmId.ArterialDisconnected)));
    }

    [Fact]
    public void The_category_cannot_be_changed_under_an_arrest_alarm_but_a_slip_can_be_undone()
    {
        var rig = new RemoteRig();
        Assert.Equal("child", rig.Ask("SET category,neonate;SET category,child;SET category,child;SET? category"));
        rig.State.Alarms.Set(AlarmId.VentricularFibrillation, true);
        Assert.Equal("-221", rig.ErrorOf("SET category,adult"));
        rig.State.Alarms.Set(AlarmId.VentricularFibrillation, false);
        Assert.Equal("0", rig.ErrorOf("SET category,adult"));
    }

    [Fact]
    public void A_script_cannot_chain_pauses_into_silence()
    {
        var rig = new RemoteRig();
        Assert.Equal("120", rig.Ask("ALAR:PAUS;PAUS?"));
        long endMs = rig.State.Alarms.AudioPausedUntilMs;
        while (rig.State.Log.NowMs < endMs + 55_000)
        {
            Assert.Equal("-221", rig.ErrorOf("ALAR:PAUS"));
        }

        Assert.Equal(endMs, rig.State.Alarms.AudioPausedUntilMs);
        rig.Run(5_000);
        Assert.Equal("120", rig.Ask("ALAR:PAUS;PAUS?"));
    }

    private static bool Repeat(Bed bed, string line, int seconds, Func<bool> until)
    {
        for (int second = 0; second < seconds && !until(); second++)
        {
            bed.Monitor.Board.Remote.Serial.Send(line);
            bed.Run(1);
        }

        return until();
    }
}
