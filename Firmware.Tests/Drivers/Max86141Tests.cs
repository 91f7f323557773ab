using nanoFramework.TestFramework;
using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Max86141;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Firmware.Tests.Drivers;

[TestClass]
public class Max86141Tests
{
    private const int LedCode = 20;
    private const int RangeOf16Microamps = 2;

    [TestMethod]
    [DataRow((int)ChipFault.Missing)]
    [DataRow((int)ChipFault.MisoStuckLow)]
    [DataRow((int)ChipFault.MisoStuckHigh)]
    public void A_broken_chip_does_not_start(int fault)
    {
        var bench = new SensorBench();
        bench.Models.Max86141.Fault = (ChipFault)fault;
        Assert.IsFalse(bench.TryStart(bench.Drivers.Max86141!));
    }

    [TestMethod]
    public void Neither_chip_is_taken_for_the_other()
    {
        var bench = new SensorBench();
        bench.Models.ChipSelectsSwapped = true;
        Assert.IsFalse(bench.Drivers.Max86141!.IsPresent());
        Assert.IsFalse(bench.Drivers.Max30001!.IsPresent());
    }

    [TestMethod]
    public void Each_colour_comes_in_its_own_array_at_its_own_scale()
    {
        var bench = new SensorBench();
        Max86141Driver chip = Started(bench);
        bench.Wait(210);
        Assert.AreEqual(10, chip.ReadPairs(1 << 16, 2 << 16));

        // 9.7 mA gives 4.86 µA of infrared and 1.94 µA of red, at 31.25 pA a count.
        SensorBench.AssertNear(155_500, chip.Infrared[9], 1_500);
        SensorBench.AssertNear(2 * 62_200, chip.Red[9], 1_200);
        Assert.AreEqual(0, bench.Models.Max86141.OverReads);
        Assert.IsNull(bench.Models.Max86141.FirstViolation);
    }

    [TestMethod]
    public void A_long_wait_leaves_a_backlog_and_loses_nothing()
    {
        var bench = new SensorBench();
        Max86141Driver chip = Started(bench);
        bench.Wait(1_010);
        Assert.AreEqual(Max86141Driver.MaxBatch, chip.ReadPairs());
        Assert.AreEqual(30, chip.Backlog);
        Assert.AreEqual(30, chip.ReadPairs() + chip.ReadPairs());
        Assert.AreEqual(0, chip.Backlog);
    }

    [TestMethod]
    public void An_overflow_is_reported_once()
    {
        var bench = new SensorBench();
        Max86141Driver chip = Started(bench);
        bench.Wait(1_400);
        Assert.AreEqual(0, chip.ReadPairs());
        Assert.AreEqual((int)FifoProblem.Overflowed, (int)chip.Problem);
        bench.Wait(200);
        SensorBench.AssertNear(10, chip.ReadPairs(), 1);
    }

    [TestMethod]
    public void Colours_that_are_out_of_step_are_refused()
    {
        var bench = new SensorBench();
        Max86141Driver chip = Started(bench);
        bench.Wait(200);
        bench.Hardware.Max86141!.Transfer([Max86141Register.FifoData, 0xFF, 0, 0, 0], new byte[5], 5);
        Assert.AreEqual(0, chip.ReadPairs());
        Assert.AreEqual((int)FifoProblem.Corrupt, (int)chip.Problem);
        bench.Wait(200);
        chip.ReadPairs();
        Assert.IsTrue(chip.Problem == FifoProblem.None && chip.Infrared[0] > chip.Red[0]);
    }

    [TestMethod]
    public void Sunlight_and_an_open_LED_raise_their_flags()
    {
        var bench = new SensorBench();
        Max86141Driver chip = Started(bench);
        bench.Wait(100);
        Assert.AreEqual(0, chip.ReadStatus());
        bench.Set(PatientChannel.AmbientLight, 150_000);
        bench.Models.Max86141.RedPermille = 0;
        bench.Wait(100);
        Assert.AreEqual(Max86141Driver.StatusAmbientOverflow | Max86141Driver.StatusLedNotCompliant, chip.ReadStatus());
    }

    [TestMethod]
    public void A_frozen_converter_is_flat_and_steady_light_is_not()
    {
        var bench = new SensorBench();
        Max86141Driver chip = Started(bench);
        bench.Wait(240);
        Assert.IsFalse(chip.IsFlat(chip.ReadPairs()));
        bench.Models.Max86141.Fault = ChipFault.Frozen;
        bench.Wait(240);
        Assert.IsTrue(chip.IsFlat(chip.ReadPairs()));
    }

    [TestMethod]
    public void The_model_objects_to_a_command_straight_after_a_reset()
    {
        var bench = new SensorBench();
        bench.Drivers.Max86141!.Reset();
        bench.Drivers.Max86141.ReadIdentity();
        Assert.AreEqual(1, bench.Models.Max86141.Violations);
    }

    private static Max86141Driver Started(SensorBench bench)
    {
        Max86141Driver chip = bench.Drivers.Max86141!;
        bench.Set(PatientChannel.Infrared, 500_000);
        bench.Set(PatientChannel.Red, 200_000);
        Assert.IsTrue(bench.TryStart(chip));
        chip.SetLight(LedCode, LedCode, RangeOf16Microamps);
        return chip;
    }
}
