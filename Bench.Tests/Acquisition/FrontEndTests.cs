using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Bench.Tests.Acquisition;

public class FrontEndTests
{
    [Theory]
    [InlineData(BoardKind.Reference)]
    [InlineData(BoardKind.Analog)]
    public void A_loop_that_is_up_to_30_ms_late_on_every_tick_loses_nothing(BoardKind board)
    {
        var random = new Random(1);
        var rig = new AcquisitionRig(new SyntheticPatient { Paced = true }, board).Run(3);
        rig.Collect(rig.Signals.Ecg1, 300, () => rig.Board.Clock.TimeUs += random.Next(30_000));

        var sensors = rig.Board.Sensors;
        Assert.Equal(0, rig.State.Log.Count);
        Assert.All<SpiChipModel>([sensors.Max30001, sensors.Max30003, sensors.Max86141], chip =>
            Assert.Equal((0, 0, null), (chip.FifoOverflows, chip.OverReads, chip.FirstViolation)));
    }

    [Fact]
    public void Ticks_are_even_again_after_a_stall_that_ends_between_two_of_the_runtime()
    {
        var monitor = new Bed().Run(2).Monitor;
        var clock = monitor.Board.Clock;
        clock.ChargesBusTime = true;
        monitor.Stall(233);
        monitor.RunFor(1000);

        for (int tick = 0; tick < 100; tick++)
        {
            long startUs = clock.TimeUs;
            clock.TimeUs += tick % 2 * 4_000;
            monitor.Tick();
            Assert.Equal(20_000, clock.TimeUs - startUs);
        }
    }

    [Fact]
    public void A_pace_mark_is_dated_to_within_a_sample()
    {
        var patient = new SyntheticPatient { Paced = true };
        var pace = new AcquisitionRig(patient).Run(20).Signals.Pace;
        long markMs = pace.TimeMsAt(pace.Count - 1);

        Assert.InRange(pace.Count, 25, 27);
        Assert.InRange(patient.PacePulseUs((markMs - 300) * 1000, (markMs + 300) * 1000) / 1000, markMs - 5, markMs + 5);
    }

    [Theory]
    [InlineData(20_000, 2_000_000)]
    [InlineData(2_000_000, 20_000)]
    public void LED_and_range_control_leave_no_step_in_the_light(int fromLevel, int toLevel)
    {
        const int Seconds = 600;
        double perSecond = Math.Log((double)toLevel / fromLevel) / Seconds;
        var rig = new AcquisitionRig(Light(seconds => fromLevel * Math.Exp(perSecond * seconds))).Run(3);
        var light = rig.Collect(rig.Signals.Infrared, Seconds);

        // A weak pulse is 2,000 ppm.
        Assert.All(light.Zip(light.Skip(1)), pair => Assert.Equal(perSecond / 50, Math.Log((double)pair.Second / pair.First), 500e-6));
        Assert.Equal(1, (double)light[^1] / toLevel, 0.1);
    }

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void Mains_hum_is_taken_out_of_the_analog_ECG(int mainsHz)
    {
        var random = new Random(1);
        var rig = new AcquisitionRig(new SyntheticPatient { EcgPercent = 0, MainsUv = 500, MainsHz = mainsHz }, BoardKind.Analog);
        void BeLate() => rig.Board.Clock.TimeUs += random.Next(12_000);

        var ecg = rig.Run(5, BeLate).Collect(rig.Signals.Ecg1, 5, BeLate);
        Assert.InRange(ecg.Max() - ecg.Min(), 1, 100);
    }

    [Theory]
    [InlineData(Rhythm.VentricularFibrillation, 80)]
    [InlineData(Rhythm.VentricularTachycardia, 120)]
    [InlineData(Rhythm.VentricularTachycardia, 188)]
    [InlineData(Rhythm.VentricularTachycardia, 250)]
    [InlineData(Rhythm.VentricularTachycardia, 300)]
    public void A_ventricular_rhythm_that_clips_the_analog_board_is_no_overload(Rhythm rhythm, int rateBpm)
    {
        var patient = new SyntheticPatient { Rhythm = rhythm, RateBpm = rateBpm, EcgPercent = 800 };
        var rig = new AcquisitionRig(patient, BoardKind.Analog).Run(2);

        Assert.InRange(rig.Collect(rig.Signals.Ecg1, 60).Count(uv => Math.Abs(uv) > 1200), 4_000, 12_000);
        Assert.Equal(SensorState.Live, rig.Signals.Ecg1.State);
    }

    [Fact]
    public void After_the_factory_test_every_chip_restarts_with_no_alarm()
    {
        var rig = new AcquisitionRig(new SyntheticPatient()).Run(3);
        rig.FrontEnds.Max30001.StartImpedanceSelfTest();
        rig.FrontEnds.Max86141.Reset();
        rig.Board.Clock.TimeUs += 20_000_000;
        rig.FrontEnds.RestartNeeded = true;
        rig.Run(3);

        Assert.Equal(500_000, rig.Collect(rig.Signals.Impedance, 4).Average(), 500.0);
        Assert.Equal(50, rig.Collect(rig.Signals.Infrared, 1).Count, 13.0);
        Assert.Equal(0, rig.State.Log.Count);
        Assert.InRange(rig.State.Acquisition.LongestDrainGapUs, 81_000, 120_000);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_stall_is_a_gap_and_an_alarm_unless_a_flash_write_made_it(bool isPlanned)
    {
        var rig = new AcquisitionRig(new SyntheticPatient()).Run(3);
        long before = rig.Signals.Ecg1.Count;
        rig.Board.Clock.TimeUs += 230_000;
        rig.State.PlannedStallEndUs = isPlanned ? rig.Board.Clock.TimeUs : 0;
        rig.Run(1);

        Assert.InRange(rig.Signals.Ecg1.RunStart - before, 46, 70);
        Assert.Equal(!isPlanned, rig.State.Alarms.IsActive(AlarmId.SamplesLost));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_missing_second_lead_is_a_fault_only_if_the_board_was_built_with_one(bool isFitted)
    {
        var rig = new AcquisitionRig(new SyntheticPatient());
        rig.Board.Sensors.Max30003.Fault = ChipFault.Missing;
        rig.State.Calibration.Change(rig.State.Calibration.SecondLeadFitted, isFitted ? 1 : 0);

        Assert.Equal(isFitted, rig.Run(3).State.Alarms.IsActive(AlarmId.EcgFault));
    }

    [Fact]
    public void A_battery_that_runs_down_warns_once_at_each_level()
    {
        var bed = new Bed();
        var battery = bed.Monitor.Board.Sensors.Battery;
        for (battery.Millivolts = 3620; battery.Millivolts > 3300; battery.Millivolts -= 2)
        {
            bed.Run(1);
        }

        Assert.Equal([AlarmId.BatteryLow, AlarmId.BatteryEmpty], bed.Raised());
        battery.Millivolts = 4100;
        Assert.InRange(bed.SecondsUntil(() => bed.State.Alarms.ActiveMask == 0), 0, 10);
    }

    [Fact]
    public void Light_that_hovers_at_the_edge_of_the_dark_is_a_probe_off_and_no_fault()
    {
        var light = Light(seconds => seconds < 5 ? 500_000 : 1_600 + (400 * Math.Sin(seconds * 23)));
        var monitor = new VirtualMonitor(new VirtualBoard(light));

        while (monitor.NowMs < 30_000)
        {
            monitor.Tick();
            Assert.False(monitor.State.Alarms.IsActive(AlarmId.SoftwareFault) || monitor.State.Alarms.IsActive(AlarmId.Spo2Fault));
        }

        Assert.True(monitor.State.Alarms.IsActive(AlarmId.ProbeOff));
    }

    private static UnpacedPatient Light(Func<double, double> levelAtSeconds) => new((channel, timeUs) =>
        channel is PatientChannel.Red or PatientChannel.Infrared ? (int)levelAtSeconds(timeUs / 1e6) : Patient.Detached);
}
