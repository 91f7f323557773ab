using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Bench.Tests.Faults;

/// <summary>Symptoms that users of other open monitors have reported. docs/faults.md lists those that are tested elsewhere.</summary>
public class FieldReportTests
{
    [Fact]
    public void No_clock_on_FCLK_is_a_fault_and_not_a_flat_ECG()
    {
        var bed = new Bed();
        var sensors = bed.Monitor.Board.Sensors;
        sensors.Max30001.Fault = sensors.Max30003.Fault = ChipFault.NoClock;

        Assert.InRange(bed.SecondsUntil(AlarmId.EcgFault), 0, 3);
        Assert.Equal(ReadingStatus.SensorFault, bed.Run(20).Vitals.EcgRate.Status);
        Assert.Empty(bed.RaisedCritical());
    }

    [Fact]
    public void The_wrong_SPI_mode_gives_faults_and_no_numbers()
    {
        var board = new VirtualBoard(new SyntheticPatient());
        var hardware = board.Hardware;
        (hardware.Max30001, hardware.Max30003, hardware.Max86141) =
            (new OneBitLate(hardware.Max30001), new OneBitLate(hardware.Max30003), new OneBitLate(hardware.Max86141));
        var monitor = new VirtualMonitor(board);
        monitor.RunFor(20_000);

        var state = monitor.State;
        Assert.True(state.Alarms.IsActive(AlarmId.EcgFault) && state.Alarms.IsActive(AlarmId.Spo2Fault));
        Assert.Equal(0, state.Signals.Ecg1.Count + state.Signals.Infrared.Count);
    }

    [Fact]
    public void Overflows_and_lost_samples_leave_every_rate_right()
    {
        static bool IsWrong(Reading rate) => rate.IsValid && Math.Abs(rate.Value - 80) > 3;

        var random = new Random(1);
        var bed = new Bed().Run(30);
        var vitals = bed.Vitals;
        Reading[] rates = [vitals.HeartRate, vitals.EcgRate, vitals.PlethRate, vitals.ArterialRate, vitals.FusedRate];
        for (int stall = 0; stall < 20; stall++)
        {
            bed.Monitor.Stall(random.Next(200, 1400));
            Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => rates.Any(IsWrong), 8));
        }

        Assert.All(rates, rate => Assert.True(rate.IsValid));
        Assert.InRange(bed.State.Acquisition.FifoOverflows, 40, 80);
        Assert.Empty(bed.RaisedCritical());
    }

    [Fact]
    public void The_first_rate_after_power_on_is_right_wherever_in_the_beat_that_falls()
    {
        for (int startMs = 1000; startMs < 1600; startMs += 20)
        {
            var monitor = new VirtualMonitor(new VirtualBoard(new SyntheticPatient { RateBpm = 105 }, startUs: startMs * 1000L));
            var rate = monitor.State.Vitals.HeartRate;
            while (!rate.IsValid && monitor.NowMs < 10_000)
            {
                monitor.Tick();
            }

            Assert.InRange(rate.Value, 100, 110);
        }
    }

    [Fact]
    public void With_nothing_attached_no_reading_is_valid()
    {
        var bed = new Bed(new() { Lead1Off = true, Lead2Off = true, ProbeOff = true });
        bed.Patient.ArterialUnplugged = bed.Patient.ThermistorUnplugged = true;
        var readings = typeof(Vitals).GetFields().Select(field => field.GetValue(bed.Vitals)).OfType<Reading>().ToList();

        Assert.NotEmpty(readings);
        Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => readings.Any(reading => reading.IsValid)));
    }

    private sealed class OneBitLate(ISpiDevice chip) : ISpiDevice
    {
        public void Transfer(byte[] write, byte[] read, int length)
        {
            chip.Transfer(write, read, length);
            for (int i = length - 1; i >= 0; i--)
            {
                read[i] = (byte)((read[i] >> 1) | (i == 0 ? 0 : read[i - 1] << 7));
            }
        }

        public void Write(byte[] data, int offset, int length) => chip.Write(data, offset, length);
    }
}
