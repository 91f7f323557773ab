using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Remote;
using NanoMonitor.Firmware.Tests.Monitor;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Bench.Tests.Remote;

/// <summary>What the console's commands do. The syntax is tested in Firmware.Tests.</summary>
public class ConsoleTests
{
    private const string NoValue = "9.91E+37";

    [Fact]
    public void The_identity_has_the_version_that_was_built() => Assert.Equal(
        $"nanoMonitor,Reference,0,{typeof(BenchCli).Assembly.GetName().Version.ToString(3)}", new RemoteRig().Ask("*IDN?"));

    [Fact]
    public void Measurements_are_those_of_the_patient_or_say_why_they_are_missing()
    {
        var bed = new Bed().Run(20);
        var monitor = bed.Monitor;
        var all = NumberCatalog.Names.Split(' ').Zip(monitor.Numbers("MEAS:ALL?", NumberCatalog.Count)).ToDictionary();
        Assert.InRange(all["hr"], 77, 83);
        Assert.InRange(all["spo2"], 96, 98);
        Assert.InRange(all["abp_sys"], 114, 126);
        Assert.InRange(all["temp_c"], 36.8, 37.2);
        Assert.InRange(monitor.Numbers("MEAS? perfusion", 1)[0], 1.5, 2.5);
        Assert.Equal("ecg", monitor.Ask("MEAS:SOUR?"));

        bed.Patient.ProbeOff = true;
        bed.Run(8);
        Assert.Equal($"{NoValue};\"Sensor off\",{NoValue}", monitor.Ask("MEAS? spo2;MEAS:STAT? spo2"));
        Assert.Contains("spo2 --- Sensor off", monitor.List("MEAS:LIST?"));
    }

    [Fact]
    public void An_arrest_shows_in_the_alarms_and_both_logs_and_outlasts_a_power_cut()
    {
        var bed = new Bed(new SyntheticPatient { ArterialUnplugged = true, ProbeOff = true });
        var monitor = bed.Monitor;
        monitor.Tell("SYST:DATE 2028,2,29;TIME 23,59,0");
        Assert.Equal("none;none", bed.Run(8).Monitor.Ask("ALAR:ACT?;LATC?"));
        bed.Patient.Rhythm = Rhythm.Asystole;
        Assert.StartsWith("asystole", bed.Run(7).Monitor.Ask("ALAR:ACT?"), StringComparison.Ordinal);
        Assert.Equal("asystole", monitor.Ask("ALAR:LATC?"));

        const string Raised = @"^\d+,1\d(\.\d{3})?,""2028-02-29 23:59:1\d"",raised,""asystole"",""No QRS for 4 s";
        string line = Assert.Single(monitor.List("LOG:LIST?"), entry => entry.Contains("asystole", StringComparison.Ordinal));
        Assert.Matches(Raised, line);
        Assert.Equal(line, monitor.Ask($"LOG:ENTR? {line.Split(',')[0]}"));
        Assert.Equal("Data out of range", monitor.RefusalOf("LOG:ENTR? 1000"));

        bed.State.Alarms.Acknowledge();
        bed.Run(10).Patient.Rhythm = Rhythm.Sinus;
        monitor.CutPower(1_000);
        Assert.Matches(Raised, Assert.Single(monitor.List("LOG:CRIT?")));
    }

    [Fact]
    public void The_clock_agrees_with_the_calendar_at_the_end_of_each_month()
    {
        var rig = new RemoteRig();
        Assert.Equal("0,0,0", rig.Ask("SYST:DATE?"));
        foreach (var first in new[] { 2000, 2027, 2028, 2099 }.SelectMany(y => Enumerable.Range(2, 11).Select(m => new DateTime(y, m, 1)))
            .Append(new DateTime(2029, 1, 1)))
        {
            rig.Ask($"SYST:TIME 12,0,0;DATE {first.AddDays(-1):yyyy,M,d};TIME 23,59,59");
            Assert.StartsWith($"{first:yyyy,MM,dd};00,00,0", rig.Ask("SYST:DATE?;TIME?"), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Every_setting_can_be_read_and_changed_and_is_logged_and_kept()
    {
        var rig = new RemoteRig();
        var settings = rig.State.Settings;
        Assert.Equal(settings.All.Select(setting => setting.Name), rig.Ask("SET:CAT?").Split(','));
        foreach (var setting in settings.All)
        {
            string wanted = setting.Format(setting.Value + (setting.Value < setting.Max ? 1 : -1));
            long next = rig.State.Log.Count;
            Assert.Equal(wanted, rig.Ask($"SET {setting.Name},{wanted};SET? {setting.Name}"));
            Assert.EndsWith($"setting,\"{setting.Name}\",\"{wanted}\"", rig.Ask($"LOG:ENTR? {next}"), StringComparison.Ordinal);
        }

        string before = rig.Ask("SET:LIST?");
        rig.Run(60_000);
        rig.PowerOn();
        Assert.Equal(before, rig.Ask("SET:LIST?"));
        Assert.Equal("child;on;60;\"25 to 100\"", rig.Ask("SET:DEF;:SET? category;SET? paced;SET? brady_limit;SET:RANG? brady_limit"));
    }

    [Fact]
    public void Load_and_fault_counters_follow_what_happens_to_the_board()
    {
        var bed = new Bed();
        var monitor = bed.Monitor;
        monitor.Board.Clock.ChargesBusTime = true;
        Assert.Equal("0", bed.Run(3).Monitor.Ask("*TST?"));
        Assert.InRange(monitor.Numbers("SYST:LOAD?", 4)[0], 1, 60);
        Assert.Equal([0, 0, 0, 0], monitor.Numbers("SYST:FAUL?", 5)[..4]);

        monitor.Stall(600);
        Assert.InRange(monitor.Numbers("SYST:FAUL?", 5)[0], 1, 4);
        Assert.InRange(monitor.Numbers("SYST:FAUL?", 5)[4], 600_000, 750_000);
        monitor.Board.Sensors.Max86141.Fault = ChipFault.Missing;
        Assert.Equal(2, (int)bed.Run(6).Monitor.Numbers("*TST?", 1)[0] & 3);
    }

    [Fact]
    public void Reset_and_self_test_leave_a_sounding_alarm_and_the_settings_alone()
    {
        var bed = new Bed(new SyntheticPatient { Rhythm = Rhythm.Asystole }, settings: "hr_low=45").Run(9);
        var before = (bed.State.Settings.Revision, bed.State.Signals.Ecg1.RunStart, bed.State.Alarms.LatchedMask);
        Assert.Equal("0;1", bed.Monitor.Ask("*RST;*CLS;*TST?;*OPC?"));
        Assert.Equal(before, (bed.State.Settings.Revision, bed.State.Signals.Ecg1.RunStart, bed.State.Alarms.LatchedMask));
        Assert.True(bed.IsActive(AlarmId.Asystole));
        Assert.Equal("0", bed.Monitor.Ask("ALAR:PAUS?"));
    }

    [Fact]
    public void A_cuff_pressure_keeps_its_time_and_goes_with_the_patient()
    {
        var bed = new Bed().Run(1);
        bed.Monitor.Tell("PRES:CUFF 132,84");
        Assert.Equal("132;84", bed.Run(10).Monitor.Ask("MEAS? cuff_sys;MEAS? cuff_dia"));
        Assert.Matches(@"^""Valid"",1[12]\.\d{3}$", bed.Monitor.Ask("MEAS:STAT? cuff_sys"));
        bed.State.AdmitNewPatient();
        Assert.Equal(NoValue, bed.Monitor.Ask("MEAS? cuff_sys"));
    }

    [Fact]
    public void The_line_is_zeroed_only_when_open_to_air_and_the_zero_is_kept()
    {
        var bed = new Bed();
        var monitor = bed.Monitor;
        monitor.Board.Sensors.Arterial.OffsetCentiMmHg = 1_200;
        Assert.Equal("none;waiting", bed.Run(5).Monitor.Ask("PRES:ZERO?;ZERO;ZERO?"));
        Assert.Equal("refused;0", bed.Run(4).Monitor.Ask("PRES:ZERO?;:CAL? abp_zero"));

        bed.Patient.Line = ArterialLine.OpenToAir;
        bed.Run(3).Monitor.Tell("PRES:ZERO");
        Assert.Equal("taken", bed.Run(3).Monitor.Ask("PRES:ZERO?"));
        bed.Patient.Line = default;
        bed.Run(10).Monitor.CutPower(1_000);
        Assert.InRange(monitor.Numbers("CAL? abp_zero", 1)[0], 110, 130);
    }
}
