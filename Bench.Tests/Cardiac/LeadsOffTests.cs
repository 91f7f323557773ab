using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Cardiac;

public class LeadsOffTests
{
    [Theory]
    [InlineData(BoardKind.Reference)]
    [InlineData(BoardKind.Analog)]
    public void Leads_off_is_technical_and_escalates_when_the_pulse_goes_too(BoardKind board)
    {
        var bed = new Bed(board: board).Run(20);
        bed.Patient.Lead1Off = bed.Patient.Lead2Off = true;
        Assert.InRange(bed.SecondsUntil(AlarmId.LeadsOff), 0, 3);
        Assert.True(bed.Run(20).Vitals.HeartRate is { IsValid: true, Value: >= 78 and <= 82 });
        Assert.False(bed.Vitals.EcgRate.IsValid);
        Assert.DoesNotContain(AlarmId.NoHeartSignal, bed.Raised());

        bed.Patient.Rhythm = Rhythm.Asystole;
        Assert.InRange(bed.SecondsUntil(AlarmId.NoHeartSignal), 2, 6);
        Assert.False(bed.Run(2).Vitals.HeartRate.IsValid);
        Assert.Empty(bed.RaisedCritical());

        bed.Patient.Lead1Off = bed.Patient.Lead2Off = false;
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 0, 7);
    }

    [Fact]
    public void Putting_the_leads_back_raises_nothing()
    {
        var bed = new Bed(new SyntheticPatient { ProbeOff = true, ArterialUnplugged = true, RateBpm = 55 }).Run(20);
        bed.Patient.Lead1Off = bed.Patient.Lead2Off = true;
        bed.Run(10).Patient.Lead1Off = bed.Patient.Lead2Off = false;
        Assert.Empty(bed.Run(20).RaisedCritical());
        Assert.Equal(0, bed.State.Alarms.ActiveMask);
    }

    [Fact]
    public void The_time_without_leads_is_no_pause()
    {
        // The leads come off at each moment of a heartbeat in turn.
        for (int offsetMs = 0; offsetMs < 750; offsetMs += 60)
        {
            var bed = new Bed().Run(12 + (offsetMs / 1000.0));
            bed.Patient.Lead1Off = bed.Patient.Lead2Off = true;
            bed.Run(6).Patient.Lead1Off = bed.Patient.Lead2Off = false;
            bed.Patient.ProbeOff = bed.Patient.ArterialUnplugged = true;
            Assert.Empty(bed.Run(6).RaisedCritical());
        }
    }

    [Fact]
    public void One_lead_is_enough()
    {
        var bed = new Bed().Run(20);
        bed.Patient.Lead1Off = true;
        Assert.InRange(bed.SecondsUntil(AlarmId.OneLeadOff), 0, 3);
        Assert.InRange(bed.Run(20).Vitals.EcgRate.Value, 78, 82);
        bed.Patient.Rhythm = Rhythm.Asystole;
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 3, 5);
    }

    [Fact]
    public void A_monitor_switched_on_with_no_leads_says_so()
    {
        var bed = new Bed(new SyntheticPatient { Lead1Off = true, Lead2Off = true });
        Assert.InRange(bed.SecondsUntil(AlarmId.LeadsOff), 0, 5);
        Assert.Empty(bed.Run(20).RaisedCritical());
    }

    [Theory]
    [InlineData(33, AlarmId.ExtremeBradycardia)]
    [InlineData(170, AlarmId.ExtremeTachycardia)]
    public void With_no_ECG_the_pulse_still_raises_the_rate_alarms(int rateBpm, AlarmId alarm)
    {
        var bed = new Bed(new SyntheticPatient { Lead1Off = true, Lead2Off = true }).Run(20);
        bed.Patient.RateBpm = rateBpm;
        Assert.InRange(bed.SecondsUntil(alarm), 1, 15);
    }
}
