using nanoFramework.TestFramework;
using NanoMonitor.Dsp.Pressure;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Respiration;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Temperature;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Firmware.Tests.Dsp;

/// <summary>Respiration, arterial pressure and temperature, without the monitor around them.</summary>
[TestClass]
public class ParameterTests
{
    [TestMethod]
    public void Breaths_are_counted_and_the_cardiac_ripple_is_not()
    {
        var patient = new SyntheticPatient { BreathsPerMinute = 20 };
        var impedance = new Signal(64, 40_000);
        var breaths = new BreathDetector(impedance);

        Breathe(patient, impedance, breaths, 20);
        Assert.IsTrue(breaths.Rate.DeciPerMinute is >= 195 and <= 205);

        patient.BreathsPerMinute = 0;
        Breathe(patient, impedance, breaths, 20);
        Assert.IsTrue(breaths.QuietMs >= 17_000);
    }

    [TestMethod]
    public void The_pressure_is_the_patients_until_the_line_is_flushed_or_opened()
    {
        var patient = new SyntheticPatient();
        var pressure = new Signal(128, 20_000);
        var detector = new PulseDetector(pressure, PulseSignalKind.Pressure);
        var meter = new ArterialMeter(pressure, detector);

        Assert.IsTrue(StateAfter(6, patient, pressure, detector, meter) == LineState.Pulsatile);
        Assert.IsTrue(meter.SystolicDeciMmHg is >= 1190 and <= 1210 && meter.DiastolicDeciMmHg is >= 740 and <= 760);

        patient.Line = ArterialLine.Flushing;
        Assert.IsTrue(StateAfter(2, patient, pressure, detector, meter) == LineState.Flushing);

        patient.Line = ArterialLine.OpenToAir;
        Assert.IsTrue(StateAfter(3, patient, pressure, detector, meter) == LineState.Open);
        Assert.IsTrue(meter.IsStill);
    }

    // The 400 series' own figures.
    [TestMethod]
    public void A_thermistor_reads_25_and_37_degrees()
    {
        Assert.IsTrue(Thermistor.CentiC(2252) is >= 2495 and <= 2505);
        Assert.IsTrue(Thermistor.CentiC(1355) is >= 3695 and <= 3705);
    }

    [TestMethod]
    public void Calibration_passes_through_its_two_points_and_on_below_them()
    {
        Assert.AreEqual(2500, Thermistor.Calibrate(2560, 2560, 4420));
        Assert.AreEqual(4500, Thermistor.Calibrate(4420, 2560, 4420));
        Assert.AreEqual(1500, Thermistor.Calibrate(1630, 2560, 4420));
    }

    private static void Breathe(SyntheticPatient patient, Signal impedance, BreathDetector breaths, int seconds)
    {
        for (int i = 0; i < seconds * 25; i++)
        {
            impedance.Append(patient.Sample(PatientChannel.Impedance, impedance.TimeUsAt(impedance.Count)));
            breaths.Process(60_000 / patient.RateBpm, 0);
        }
    }

    private static LineState StateAfter(int seconds, SyntheticPatient patient, Signal pressure, PulseDetector detector, ArterialMeter meter)
    {
        for (int second = 0; second < seconds; second++)
        {
            for (int i = 0; i < 50; i++)
            {
                pressure.Append(patient.Sample(PatientChannel.Arterial, pressure.TimeUsAt(pressure.Count)) / 10);
            }

            detector.Process();
            meter.OnSecond();
        }

        return meter.State;
    }
}
