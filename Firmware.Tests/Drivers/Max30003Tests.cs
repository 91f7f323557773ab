using nanoFramework.TestFramework;
using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Drivers.Max30003;
using NanoMonitor.Dsp;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Firmware.Tests.Drivers;

[TestClass]
public class Max30003Tests
{
    // In the first byte of a word.
    private const byte BitOf25Millivolts = 0x40;
    private const byte BitOf780Microvolts = 0x02;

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
    [DataRow(0)]
    [DataRow(7)]
    [DataRow(-1)]
    public void A_flipped_high_bit_is_never_passed_on(int word)
    {
        var bench = new SensorBench();
        var line = new NoisyLine(bench.Hardware.Max30003!);
        var chip = new Max30003Driver(line, bench.Clock);
        Assert.IsTrue(bench.TryStart(chip));
        Drain(bench, chip, 2);
        line.FlipIn(word, BitOf25Millivolts);
        bench.Wait(90);
        int count = chip.ReadEcg();
        if (word < 0)
        {
            SensorBench.AssertNear(0, chip.EcgUv[count - 1], 10);
            Drain(bench, chip, 1);
        }

        Assert.AreEqual((int)FifoProblem.Corrupt, (int)chip.EcgFifo.Problem);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(7)]
    [DataRow(-1)]
    public void A_small_spike_is_cut_off_on_a_bus_that_is_suspect(int word)
    {
        var bench = new SensorBench();
        var line = new NoisyLine(bench.Hardware.Max30003!);
        var chip = new Max30003Driver(line, bench.Clock) { CutsSpikes = true };
        Assert.IsTrue(bench.TryStart(chip));
        Drain(bench, chip, 2);
        line.FlipIn(word, BitOf780Microvolts);
        int total = 0;
        for (int batch = 0; batch < 2; batch++)
        {
            bench.Wait(90);
            for (int i = chip.ReadEcg() - 1; i >= 0; i--, total++)
            {
                SensorBench.AssertNear(0, chip.EcgUv[i], 10);
            }
        }

        SensorBench.AssertNear(36, total, 1);
    }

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

    private sealed class NoisyLine(ISpiDevice chip) : ISpiDevice
    {
        private bool _isArmed;
        private int _word;
        private byte _bit;

        /// <summary>Spoils one word of the next burst; -1 is its last.</summary>
        public void FlipIn(int word, byte bit)
        {
            _bit = bit;
            _isArmed = true;
            _word = word;
        }

        public void Transfer(byte[] write, byte[] read, int length)
        {
            chip.Transfer(write, read, length);
            if (_isArmed)
            {
                _isArmed = false;
                read[(_word < 0 ? length : 1) + (_word * TaggedFifo.WordBytes)] ^= _bit;
            }
        }

        public void Write(byte[] data, int offset, int length) => chip.Write(data, offset, length);
    }
}
