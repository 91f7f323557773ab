using nanoFramework.TestFramework;
using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Max30003;
using NanoMonitor.Dsp;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Firmware.Tests.Drivers;

[TestClass]
public class Max30003Tests
{
    // Bits of a word.
    private const int BitOf6Millivolts = 0x100000;
    private const int NoSampleTagBit = 0x20;
    private const int RecoveryTagBit = 0x08;
    private const int BitOf25Millivolts = 0x400000;
    private const int BitOf780Microvolts = 0x020000;

    [TestMethod]
    [DataRow((int)ChipFault.Missing)]
    [DataRow((int)ChipFault.MisoStuckLow)]
    [DataRow((int)ChipFault.MisoStuckHigh)]
    [DataRow((int)ChipFault.NoClock)]
    public void A_broken_chip_does_not_start(int fault)
    {
        var bench = new SensorBench();
        bench.Models.Max30003.Fault = (ChipFault)fault;
        Assert.IsFalse(bench.TryStart(bench.Drivers.Max30003!));
    }

    [TestMethod]
    [DataRow(10, 0)]
    [DataRow(93, -900)]
    [DataRow(90, 5_000)]
    [DataRow(140, 100)]
    public void Every_sample_is_read_and_none_past_the_end(int periodMs, int clockErrorPpm)
    {
        var bench = new SensorBench();
        Max30003Model model = bench.Models.Max30003;
        model.ClockErrorPpm = clockErrorPpm;
        Max30003Driver chip = Started(bench);
        long startUs = bench.Clock.TimeUs;
        int total = 0;
        while (bench.Clock.TimeUs - startUs < 4_000_000 || !chip.EcgFifo.ReachedEnd)
        {
            bench.Wait(periodMs);
            total += chip.ReadEcg();
            Assert.AreEqual((int)FifoProblem.None, (int)chip.EcgFifo.Problem);
        }

        SensorBench.AssertNear((int)((bench.Clock.TimeUs - startUs) * (1_000_000 + clockErrorPpm) / 5_000_000_000), total, 1);
        Assert.AreEqual(0, model.OverReads + model.FifoOverflows);
        Assert.IsNull(model.FirstViolation);
    }

    [TestMethod]
    public void The_calibration_pulse_measures_one_millivolt()
    {
        var bench = new SensorBench();
        Max30003Driver chip = Started(bench);
        chip.SelectInput(EcgInput.CalibrationPulse);
        int high = 0;
        int low = 0;
        for (int batch = 0; batch < 14; batch++)
        {
            bench.Wait(90);
            for (int i = chip.ReadEcg() - 1; i >= 0; i--)
            {
                high += IntMath.Abs(chip.EcgUv[i] - 500) <= 5 ? 1 : 0;
                low += IntMath.Abs(chip.EcgUv[i] + 500) <= 5 ? 1 : 0;
            }
        }

        Assert.IsTrue(high > 90 && low > 90 && high + low > 230);
    }

    [TestMethod]
    public void An_overflow_is_reported_until_the_FIFO_is_reset()
    {
        var bench = new SensorBench();
        Max30003Driver chip = Started(bench);
        bench.Wait(200);
        Assert.AreEqual(0, chip.ReadEcg());
        Assert.AreEqual((int)FifoProblem.Overflowed, (int)chip.EcgFifo.Problem);
        Assert.IsTrue(Drain(bench, chip, 1) >= FifoProblem.Overflowed);

        chip.ResetFifos();
        Assert.AreEqual((int)FifoProblem.None, (int)Drain(bench, chip, 3));
    }

    [TestMethod]
    public void A_lead_off_is_flagged_and_so_are_open_input_switches()
    {
        var bench = new SensorBench();
        Max30003Driver chip = Started(bench);
        Assert.IsFalse(IsLeadOffAfterAWhile(bench, chip));
        bench.Set(PatientChannel.Ecg2, Patient.Detached);
        Assert.IsTrue(IsLeadOffAfterAWhile(bench, chip));
        bench.Set(PatientChannel.Ecg2, 0);
        Assert.IsFalse(IsLeadOffAfterAWhile(bench, chip));
        chip.WriteRegister(Max3000xRegister.EcgMux, 0x300000);
        Assert.IsTrue(IsLeadOffAfterAWhile(bench, chip));
    }

    [TestMethod]
    [DataRow(300_000)]
    [DataRow(-300_000)]
    public void A_saturated_input_is_out_of_range(int offsetUv)
    {
        var bench = new SensorBench();
        Max30003Driver chip = Started(bench);
        Drain(bench, chip, 1);
        bench.Models.Max30003.OffsetUv = offsetUv;
        Assert.AreEqual((int)FifoProblem.OutOfRange, (int)Drain(bench, chip, 1));
        Assert.AreEqual(offsetUv > 0 ? Max30003Driver.EcgLimitUv : -Max30003Driver.EcgLimitUv, chip.EcgUv[8]);
    }

    [TestMethod]
    [DataRow((int)ChipFault.MisoStuckLow)]
    [DataRow((int)ChipFault.MisoStuckHigh)]
    [DataRow((int)ChipFault.NoClock)]
    public void A_chip_that_breaks_gives_corrupt_batches(int fault)
    {
        var bench = new SensorBench();
        Max30003Driver chip = Started(bench);
        bench.Models.Max30003.Fault = (ChipFault)fault;
        Assert.AreEqual((int)FifoProblem.Corrupt, (int)Drain(bench, chip, 16));
    }

    [TestMethod]
    public void A_frozen_converter_is_flat_and_a_still_input_is_not()
    {
        var bench = new SensorBench();
        Max30003Driver chip = Started(bench);
        bench.Wait(90);
        Assert.IsFalse(chip.EcgFifo.IsFlat(chip.ReadEcg()));
        bench.Models.Max30003.Fault = ChipFault.Frozen;
        bench.Wait(90);
        Assert.IsTrue(chip.EcgFifo.IsFlat(chip.ReadEcg()));
    }

    [TestMethod]
    public void A_reset_shows_in_the_registers()
    {
        var bench = new SensorBench();
        Max30003Driver chip = Started(bench);
        Assert.IsTrue(chip.CheckNextRegister() && chip.CheckNextRegister());
        bench.Models.Max30003.PowerOnReset();
        Assert.IsFalse(chip.CheckNextRegister() && chip.CheckNextRegister());
    }

    [TestMethod]
    [DataRow(0, BitOf25Millivolts)]
    [DataRow(7, BitOf25Millivolts)]
    [DataRow(-1, BitOf25Millivolts)]
    [DataRow(6, NoSampleTagBit)]
    [DataRow(7, RecoveryTagBit)]
    public void One_flipped_bit_is_reported_and_costs_no_sample(int word, int bit) =>
        Assert.AreEqual((int)FifoProblem.Repaired, (int)DrainQuietLead(word, bit, words: 1, isSuspect: false));

    [TestMethod]
    public void Two_bad_tags_spoil_a_batch() =>
        Assert.AreEqual((int)FifoProblem.Corrupt, (int)DrainQuietLead(3, NoSampleTagBit, words: 2, isSuspect: false));

    [TestMethod]
    [DataRow(0, BitOf780Microvolts, 1)]
    [DataRow(7, BitOf780Microvolts, 1)]
    [DataRow(-1, BitOf780Microvolts, 1)]
    [DataRow(7, BitOf6Millivolts, 2)]
    public void Spikes_that_could_be_real_are_cut_off_on_a_bus_that_is_suspect(int word, int bit, int words) =>
        Assert.AreEqual((int)FifoProblem.None, (int)DrainQuietLead(word, bit, words, isSuspect: true));

    [TestMethod]
    public void The_model_objects_to_what_the_data_sheet_forbids()
    {
        var bench = new SensorBench();
        Max30003Driver chip = Started(bench);
        Max30003Model model = bench.Models.Max30003;
        chip.WriteRegister(Max3000xRegister.Info, 0);
        chip.WriteRegister(Max3000xRegister.FifoReset, 1);
        bench.Hardware.Max30003!.Transfer(new byte[2], new byte[2], 2);
        Assert.AreEqual(3, model.Violations);

        chip.ResetFifos();
        chip.ReadRegister(Max3000xRegister.EcgFifoBurst);
        chip.ReadRegister(Max3000xRegister.EcgFifoBurst);
        Assert.IsTrue(model.OverReads > 0);
    }

    private static Max30003Driver Started(SensorBench bench)
    {
        Assert.IsTrue(bench.TryStart(bench.Drivers.Max30003!));
        return bench.Drivers.Max30003!;
    }

    // Flips a bit in the first of two batches, and checks that every sample of both arrives clean. Returns the worst problem.
    private static FifoProblem DrainQuietLead(int word, int bit, int words, bool isSuspect)
    {
        var bench = new SensorBench();
        var line = new NoisyLine(bench.Hardware.Max30003!);
        var chip = new Max30003Driver(line, bench.Clock) { CutsSpikes = isSuspect };
        Assert.IsTrue(bench.TryStart(chip));
        Drain(bench, chip, 2);
        line.FlipIn(word, bit, words);
        FifoProblem worst = FifoProblem.None;
        int total = 0;
        for (int batch = 0; batch < 2; batch++)
        {
            bench.Wait(90);
            for (int i = chip.ReadEcg() - 1; i >= 0; i--, total++)
            {
                SensorBench.AssertNear(0, chip.EcgUv[i], 10);
            }

            worst = chip.EcgFifo.Problem > worst ? chip.EcgFifo.Problem : worst;
        }

        SensorBench.AssertNear(36, total, 1);
        return worst;
    }

    // Returns the worst problem.
    private static FifoProblem Drain(SensorBench bench, Max30003Driver chip, int batches)
    {
        FifoProblem worst = FifoProblem.None;
        for (int i = 0; i < batches; i++)
        {
            bench.Wait(90);
            chip.ReadEcg();
            worst = chip.EcgFifo.Problem > worst ? chip.EcgFifo.Problem : worst;
        }

        return worst;
    }

    // The flag is latched, so the first read only clears it.
    private static bool IsLeadOffAfterAWhile(SensorBench bench, Max30003Driver chip)
    {
        Drain(bench, chip, 2);
        chip.IsLeadOff();
        return chip.IsLeadOff();
    }
}
