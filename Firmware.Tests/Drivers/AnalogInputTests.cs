using nanoFramework.TestFramework;
using NanoMonitor.Drivers.Analog;
using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Firmware.Tests.Drivers;

[TestClass]
public class AnalogInputTests
{
    [TestMethod]
    [DataRow(3_200)]
    [DataRow(4_200)]
    public void The_battery_reads_in_millivolts(int millivolts)
    {
        var bench = new SensorBench();
        bench.Models.Battery.Millivolts = millivolts;
        SensorBench.AssertNear(millivolts, bench.Drivers.Battery!.ReadMv(), 15);
    }

    [TestMethod]
    [DataRow(984)]
    [DataRow(1_355)]
    [DataRow(2_254)]
    public void The_thermistor_reads_in_ohms(int ohms)
    {
        var bench = new SensorBench();
        bench.Models.Thermistor.FixtureOhms = ohms;
        int sumQ4 = 0;
        for (int i = 0; i < 16; i++)
        {
            sumQ4 += bench.Drivers.Thermistor!.ReadRaw();
        }

        SensorBench.AssertNear(ohms, ThermistorDivider.Ohms(sumQ4), ohms / 250);
    }

    [TestMethod]
    public void An_open_or_shorted_thermistor_is_no_resistance_in_range()
    {
        var bench = new SensorBench();
        bench.Set(PatientChannel.Temperature, Patient.Detached);
        Assert.AreEqual(ThermistorDivider.OpenOhms, ThermistorDivider.Ohms(bench.Drivers.Thermistor!.ReadRaw() << 4));
        bench.Models.Thermistor.Fault = AdcFault.ShortedToGround;
        Assert.AreEqual(0, ThermistorDivider.Ohms(bench.Drivers.Thermistor.ReadRaw() << 4));
    }

    [TestMethod]
    [DataRow(-30)]
    [DataRow(100)]
    [DataRow(300)]
    public void Pressure_is_linear_and_distinct_from_no_transducer(int mmHg)
    {
        var bench = new SensorBench();
        bench.Models.Arterial.NoiseCounts = 0;
        bench.Set(PatientChannel.Arterial, mmHg * 100);
        int raw = bench.Drivers.Arterial!.ReadRaw();
        int deciMmHg = ((raw * PressureAmplifier.DeciMmHgPerCountQ12) >> 12) + PressureAmplifier.DeciMmHgAtZeroCounts;
        SensorBench.AssertNear(mmHg * 10, deciMmHg, 3);
        Assert.IsTrue(raw >= PressureAmplifier.LowestPluggedRaw);

        bench.Set(PatientChannel.Arterial, Patient.Detached);
        Assert.IsTrue(bench.Drivers.Arterial.ReadRaw() < PressureAmplifier.LowestPluggedRaw);
    }

    [TestMethod]
    [DataRow(1_000)]
    [DataRow(-1_000)]
    public void The_AD8232_gives_a_step_at_its_true_size(int stepUv)
    {
        var bench = new SensorBench(BoardKind.Analog);
        bench.Set(PatientChannel.Ecg1, stepUv);
        int peakUv = 0;
        for (int i = 0; i < 20; i++)
        {
            bench.Wait(2);
            int uv = Ad8232Driver.ElectrodeUv(bench.Drivers.Ad8232!.ReadRaw());
            peakUv = IntMath.Abs(uv) > IntMath.Abs(peakUv) ? uv : peakUv;
        }

        SensorBench.AssertNear(stepUv, peakUv, 50);
    }

    [TestMethod]
    public void The_AD8232_tells_of_a_lead_off()
    {
        var bench = new SensorBench(BoardKind.Analog);
        bench.Wait(100);
        Assert.IsFalse(bench.Drivers.Ad8232!.IsLeadOff());
        bench.Set(PatientChannel.Ecg1, Patient.Detached);
        bench.Wait(100);
        Assert.IsTrue(bench.Drivers.Ad8232.IsLeadOff());
    }

    [TestMethod]
    public void Only_a_stuck_converter_keeps_repeating()
    {
        var bench = new SensorBench();
        AnalogInput input = bench.Drivers.Battery!;
        for (int i = 0; i < 200; i++)
        {
            input.ReadRaw();
            Assert.IsTrue(input.Repeats < 5);
        }

        bench.Models.Battery.Fault = AdcFault.Stuck;
        for (int i = 0; i < 12; i++)
        {
            input.ReadRaw();
        }

        Assert.IsTrue(input.Repeats >= 12);
    }
}
