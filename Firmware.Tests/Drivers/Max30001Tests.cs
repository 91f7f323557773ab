using nanoFramework.TestFramework;
using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Max30001;
using NanoMonitor.Dsp;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Firmware.Tests.Drivers;

/// <summary>What the MAX30001 adds to the MAX30003.</summary>
[TestClass]
public class Max30001Tests
{
    [TestMethod]
    public void A_pacemaker_pulse_marks_the_one_sample_that_follows_it()
    {
        var bench = new SensorBench();
        Max30001Driver chip = Started(bench);
        bench.PaceUs = bench.Clock.TimeUs + 32_000;
        bench.Wait(90);
        chip.ReadEcg();
        Assert.AreEqual(1L << 6, chip.PacedSamples);

        bench.Wait(90);
        chip.ReadEcg();
        Assert.AreEqual(0L, chip.PacedSamples);
        Assert.AreEqual((int)FifoProblem.None, (int)chip.EcgFifo.Problem);
        Assert.IsNull(bench.Models.Max30001.FirstViolation);
    }

    [TestMethod]
    [DataRow(200_000)]
    [DataRow(1_500_000)]
    public void Impedance_comes_in_milliohms_25_times_a_second(int milliOhms)
    {
        var bench = new SensorBench();
        bench.Set(PatientChannel.Impedance, milliOhms);
        Max30001Driver chip = Started(bench);
        bench.Wait(210);
        Assert.AreEqual(5, chip.ReadImpedance());
        SensorBench.AssertNear(milliOhms, chip.ImpedanceMilliOhms[4], 20);
        Assert.AreEqual(0, bench.Models.Max30001.OverReads);
    }

    [TestMethod]
    public void A_lone_jump_of_the_impedance_is_left_out_and_a_lasting_one_is_not()
    {
        const int BitOf24Ohms = 0x020000;
        var bench = new SensorBench();
        var line = new NoisyLine(bench.Hardware.Max30001!);
        var chip = new Max30001Driver(line, bench.Clock);
        bench.Set(PatientChannel.Impedance, 500_000);
        Assert.IsTrue(bench.TryStart(chip));
        line.FlipIn(3, BitOf24Ohms);
        bench.Wait(210);
        chip.ReadImpedance();
        SensorBench.AssertNear(500_000, chip.ImpedanceMilliOhms[3], 20);

        bench.Set(PatientChannel.Impedance, 524_000);
        bench.Wait(200);
        chip.ReadImpedance();
        SensorBench.AssertNear(524_000, chip.ImpedanceMilliOhms[1], 20);
    }

    [TestMethod]
    public void Open_electrodes_put_the_impedance_out_of_range()
    {
        var bench = new SensorBench();
        bench.Set(PatientChannel.Impedance, Patient.Detached);
        Max30001Driver chip = Started(bench);
        bench.Wait(210);
        chip.ReadImpedance();
        Assert.AreEqual((int)FifoProblem.OutOfRange, (int)chip.ImpedanceFifo.Problem);
    }

    [TestMethod]
    public void The_impedance_FIFO_overflows_after_320_ms()
    {
        var bench = new SensorBench();
        Max30001Driver chip = Started(bench);
        bench.Wait(330);
        Assert.AreEqual(8, chip.ReadImpedance());
        bench.Wait(370);
        Assert.AreEqual(0, chip.ReadImpedance());
        Assert.AreEqual((int)FifoProblem.Overflowed, (int)chip.ImpedanceFifo.Problem);
    }

    [TestMethod]
    public void The_self_test_shows_the_built_in_load_and_its_step()
    {
        var bench = new SensorBench();
        Max30001Driver chip = Started(bench);
        chip.StartImpedanceSelfTest();
        int highest = 0;
        int lowest = int.MaxValue;
        for (int batch = 0; batch < 6; batch++)
        {
            bench.Wait(200);
            for (int i = chip.ReadImpedance() - 1; i >= 0; i--)
            {
                highest = IntMath.Max(highest, chip.ImpedanceMilliOhms[i]);
                lowest = IntMath.Min(lowest, chip.ImpedanceMilliOhms[i]);
            }
        }

        SensorBench.AssertNear(5_000_000, highest, 200);
        SensorBench.AssertNear(2_960, highest - lowest, 200);
        Assert.IsNull(bench.Models.Max30001.FirstViolation);
    }

    private static Max30001Driver Started(SensorBench bench)
    {
        Assert.IsTrue(bench.TryStart(bench.Drivers.Max30001!));
        return bench.Drivers.Max30001!;
    }
}
