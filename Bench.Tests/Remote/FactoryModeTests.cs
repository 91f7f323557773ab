using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Remote.Scpi;
using NanoMonitor.Firmware.Tests.Monitor;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Bedside;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Remote;

public class FactoryModeTests
{
    [Fact]
    public void It_takes_both_the_strap_and_the_command()
    {
        var rig = new RemoteRig();
        Assert.Equal("-203", rig.ErrorOf("FACT:MODE ON"));
        rig.Models.FactoryStrap.PulledLow = true;
        Assert.Equal("0;1", rig.Ask("FACT:MODE?;MODE ON;MODE?"));
        Assert.EndsWith("factory_mode,\"\",\"entered\"", rig.Ask("LOG:ENTR? 0"), StringComparison.Ordinal);
    }

    [Fact]
    public void Outside_it_every_factory_command_is_refused_and_left_out_of_the_help()
    {
        var rig = new RemoteRig();
        rig.Models.FactoryStrap.PulledLow = true;
        string help = rig.Ask("HELP");
        foreach (string syntax in Enum.GetValues<Command>().Select(CommandCatalog.SyntaxOf))
        {
            bool isProtected = syntax.StartsWith("FACTory:", StringComparison.Ordinal) && !syntax.Contains("MODE", StringComparison.Ordinal)
                || syntax.Split(' ')[0] is "CALibration" or "CALibration:SERial" or "CALibration:VERify?";
            Assert.NotEqual(isProtected, help.Contains(syntax + " ", StringComparison.Ordinal));
            Assert.True(!isProtected || rig.ErrorOf(syntax) == "-203", syntax);
        }
    }

    [Theory]
    [InlineData("FACT:MODE?", 60)]
    [InlineData("FACT:BUTT?", 600)]
    public void It_times_out_when_idle_and_in_any_case(string poll, int seconds)
    {
        var rig = new RemoteRig();
        rig.Models.FactoryStrap.PulledLow = true;
        rig.Ask("FACT:MODE ON");
        while (rig.State.InFactoryMode && rig.State.Log.NowMs < 700_000)
        {
            rig.Ask(poll);
        }

        Assert.InRange(rig.State.Log.TimeMsAt(1) - rig.State.Log.TimeMsAt(0), seconds * 1000, (seconds * 1000) + 200);
    }

    [Fact]
    public void Releasing_the_strap_brings_monitoring_back_whatever_was_done_to_the_chips()
    {
        var bed = new Bed().Run(5);
        var monitor = Enter(bed.Monitor);
        monitor.Tell("FACT:REG max30001,#H10,0;REG max86141,#H0D,2;BUZZ 880");
        Assert.Equal("9.91E+37", monitor.Ask("MEAS? hr"));
        monitor.Board.Remote.Serial.Send("FACT:ECG:GAIN? max30003\n");
        bed.Run(0.6);

        monitor.Board.Remote.FactoryStrap.PulledLow = false;
        Assert.InRange(bed.SecondsUntil(() => !bed.State.InFactoryMode), 0, 0.1);
        Assert.Equal(0, monitor.Board.Bedside.Buzzer.FrequencyHz);
        Assert.InRange(bed.Run(15).Vitals.HeartRate.Value, 77, 83);
        Assert.True(bed.Vitals.Spo2Percent.IsValid);
        Assert.Empty(bed.Raised());
        bed.Patient.Rhythm = Rhythm.Asystole;
        Assert.InRange(bed.SecondsUntil(AlarmId.Asystole), 3, 5);
    }

    [Fact]
    public void The_notice_replaces_the_numbers_and_comes_back_after_a_pattern()
    {
        var board = new VirtualBoard(new SyntheticPatient());
        var lcd = board.Bedside.Lcd;
        lcd.KeepPicture();
        int[] Picture() =>
        [
            .. from y in Enumerable.Range(0, Ili9341Model.Height) from x in Enumerable.Range(0, Ili9341Model.Width) select lcd.PixelAt(x, y)
        ];

        var monitor = Enter(new VirtualMonitor(board));
        int[] notice = Picture();
        Assert.True(notice.Distinct().Count() > 1, "The notice has no words.");
        monitor.Tell("FACT:LCD red");
        Assert.Equal([0xF800], Picture().Distinct());
        monitor.RunFor(21_000);
        Assert.Equal(notice, Picture());
    }

    [Fact]
    public void Calibration_is_written_read_back_and_used_after_a_power_cut()
    {
        var bed = new Bed();
        var monitor = Enter(bed.Monitor);
        Assert.Equal("Data out of range", monitor.RefusalOf("CAL abp_gain,5000"));
        Assert.Equal("Illegal parameter value", monitor.RefusalOf("CAL:SER ../x"));
        Assert.Equal("1", monitor.Ask("CAL spo2_a,10500;CAL abp_gain,1100;CAL temp_at_25,2600;CAL temp_at_45,4600;CAL:SER NM-7;VER?"));

        monitor.CutPower(1_000);
        bed.Run(15);
        Assert.Equal("NM-7", monitor.Ask("*IDN?").Split(',')[2]);
        Assert.Contains("abp_gain 1100 (800 to 1200)", monitor.List("CAL:LIST?"));
        Assert.InRange(bed.Vitals.Spo2Percent.Value, 91, 93);
        Assert.InRange(bed.Vitals.SystolicMmHg.Value, 127, 137);
        Assert.InRange(bed.Vitals.TemperatureDeciC.Value, 358, 362);
    }

    [Fact]
    public void Calibrating_again_ends_the_alarm_for_lost_calibration()
    {
        var rig = new RemoteRig();
        rig.Flash.Poke("calibration.b", new byte[40]);
        rig.PowerOn();
        rig.Models.FactoryStrap.PulledLow = true;
        Assert.Equal("0;1", rig.Ask("FACT:MODE ON;:CAL:VER?;SER NM-7;VER?"));
        rig.PowerOn();
        Assert.False(rig.State.Alarms.IsActive(AlarmId.SettingsLost));
    }

    private static VirtualMonitor Enter(VirtualMonitor monitor)
    {
        monitor.Board.Remote.FactoryStrap.PulledLow = true;
        monitor.Tell("FACT:MODE ON");
        return monitor;
    }
}
