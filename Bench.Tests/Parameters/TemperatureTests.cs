using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Dsp.Temperature;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Parameters;

public class TemperatureTests
{
    [Fact]
    public void The_table_follows_the_Steinhart_Hart_equation()
    {
        for (int ohms = 811; ohms <= 7357; ohms++)
        {
            double ln = Math.Log(ohms);

            Assert.True(Thermistor.IsInRange(ohms));
            Assert.Equal((1 / (1.4733e-3 + (2.372e-4 * ln) + (1.074e-7 * ln * ln * ln))) - 273.15, Thermistor.CentiC(ohms) / 100.0, 0.04);
        }
    }

    [Theory]
    [InlineData(2500, AlarmId.TemperatureLow)]
    [InlineData(3550, AlarmId.TemperatureLow)]
    [InlineData(4100, AlarmId.TemperatureHigh)]
    public void It_reads_within_a_tenth_and_alarms_past_a_limit(int centiC, AlarmId alarm)
    {
        var bed = new Bed(new SyntheticPatient { TemperatureCentiC = centiC });

        Assert.InRange(bed.SecondsUntil(alarm, 40), 29, 33);
        Assert.Equal(centiC / 10, bed.Vitals.TemperatureDeciC.Value, 1.0);

        bed.Patient.ThermistorUnplugged = true;
        Assert.InRange(bed.SecondsUntil(() => !bed.IsActive(alarm)), 0, 5);
        Assert.True(bed.IsActive(AlarmId.TemperatureFault));
        Assert.Equal(ReadingStatus.SensorOff, bed.Vitals.TemperatureDeciC.Status);
    }

    [Fact]
    public void Two_points_correct_gain_and_offset()
    {
        // This thermometer reads 25.6 at 25 and 44.2 at 45.
        var monitor = new AlteredPatient(new SyntheticPatient { TemperatureCentiC = 4000 }, PatientChannel.Temperature,
            (centiC, _) => 2560 + ((centiC - 2500) * 0.93)).OnMonitor();
        var calibration = monitor.State.Calibration;
        calibration.Change(calibration.TemperatureAt25CentiC, 2560);
        calibration.Change(calibration.TemperatureAt45CentiC, 4420);

        monitor.RunFor(10_000);

        Assert.Equal(400, monitor.State.Vitals.TemperatureDeciC.Value, 1.0);
    }

    [Theory]
    [InlineData(5, ReadingStatus.Shorted)]
    [InlineData(500, ReadingStatus.OutOfRange)]
    public void A_shorted_or_overheated_probe_gives_dashes_and_an_alarm(int ohms, ReadingStatus status)
    {
        var bed = new Bed().Run(5);

        bed.Monitor.Board.Sensors.Thermistor.FixtureOhms = ohms;

        Assert.InRange(bed.SecondsUntil(AlarmId.TemperatureFault), 0, 5);
        Assert.Equal(status, bed.Vitals.TemperatureDeciC.Status);
    }

    [Fact]
    public void A_probe_that_was_never_plugged_in_raises_nothing()
    {
        var bed = new Bed(new SyntheticPatient { ThermistorUnplugged = true }).Run(10);

        Assert.Equal(ReadingStatus.NoSensor, bed.Vitals.TemperatureDeciC.Status);
        Assert.Empty(bed.Raised());
    }
}
