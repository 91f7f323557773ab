using nanoFramework.TestFramework;
using NanoMonitor.Dsp.Oximetry;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Firmware.Tests.Dsp;

/// <summary>Pulse detection and oximetry, where the interpreter's own arithmetic can be seen to give the desktop's answers.</summary>
[TestClass]
public class PulseTests
{
    private const int SampleUs = 20_000;
    private const int SamplesPerSecond = 50;

    [TestMethod]
    public void A_steady_pulse_is_regular_until_a_detection_is_forced()
    {
        var patient = new SyntheticPatient();
        var light = new Signal(128, SampleUs);
        var detector = new PulseDetector(light, PulseSignalKind.Light);

        Feed(patient, light, detector, 6);

        Pulse pulse = detector.Pulses.At(detector.Pulses.Count - 1);
        Assert.IsTrue(pulse.IntervalMs is >= 745 and <= 755);
        Assert.IsTrue(pulse.Amplitude is >= 19_000 and <= 21_000);
        Assert.IsTrue(pulse.Quality >= 90);
        Assert.AreEqual(1000, detector.PriPermille);

        patient.PulsePercent = 0;
        Feed(patient, light, detector, 3);

        Assert.IsTrue(detector.Pulses.At(detector.Pulses.Count - 1).IsForced);
        Assert.AreEqual(0, detector.PriPermille);
    }

    [TestMethod]
    public void Pulses_are_found_as_the_sample_count_passes_31_bits()
    {
        const long First = int.MaxValue - 100L;
        var light = new Signal(128, SampleUs) { Count = First, RunStart = First };
        light.SetTimeline(First, 0, SampleUs << 12);
        var detector = new PulseDetector(light, PulseSignalKind.Light);

        Feed(new SyntheticPatient(), light, detector, 5);

        Assert.AreEqual(6L, detector.Pulses.Count);
        Assert.AreEqual(1000, detector.PriPermille);
    }

    [TestMethod]
    public void The_oximeter_reads_the_patients_saturation() => Assert.AreEqual(85, Spo2AfterSixSeconds(85, 1));

    [TestMethod]
    public void The_oximeter_does_not_overflow_in_full_scale_light() => Assert.AreEqual(72, Spo2AfterSixSeconds(72, 33));

    [TestMethod]
    public void The_gate_rides_out_three_bad_steps_and_not_four()
    {
        var gate = new QualityGate();
        for (int step = 0; step < 103; step++)
        {
            gate.Step(step < 100 ? 100 : 0);
        }

        Assert.IsTrue(gate.Shows);
        gate.Step(0);
        Assert.IsFalse(gate.Shows);
    }

    private static void Feed(SyntheticPatient patient, Signal light, PulseDetector detector, int seconds)
    {
        for (int i = 0; i < seconds * SamplesPerSecond; i++)
        {
            light.Append(patient.Sample(PatientChannel.Infrared, light.TimeUsAt(light.Count)));
            detector.Process();
        }
    }

    // 0 for dashes.
    private static int Spo2AfterSixSeconds(int truePercent, int brightness)
    {
        var patient = new SyntheticPatient { Spo2Percent = truePercent };
        var red = new Signal(128, SampleUs);
        var infrared = new Signal(128, SampleUs);
        var detector = new PulseDetector(infrared, PulseSignalKind.Light);
        var oximeter = new Oximeter(red, infrared, detector.Pulses);
        for (int i = 1; i <= 6 * SamplesPerSecond; i++)
        {
            long timeUs = red.TimeUsAt(red.Count);
            red.Append(patient.Sample(PatientChannel.Red, timeUs) * brightness);
            infrared.Append(patient.Sample(PatientChannel.Infrared, timeUs) * brightness);
            detector.Process();
            if (oximeter.Process() || i % SamplesPerSecond == 0)
            {
                oximeter.Step(timeUs / 1000);
            }
        }

        return oximeter.Gate.Shows ? Spo2Curve.Percent(oximeter.RatioPermille, 11_000, -2500, 0) : 0;
    }
}
