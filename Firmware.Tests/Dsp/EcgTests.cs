using nanoFramework.TestFramework;
using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Firmware.Tests.Dsp;

/// <summary>The ECG analysis, where the interpreter's own arithmetic can be seen to give the desktop's answers.</summary>
[TestClass]
public class EcgTests
{
    private const int SampleUs = 5000;
    private const int SamplesPerSecond = 200;
    private const int BatchMask = 15;

    [TestMethod]
    public void Sinus_beats_are_normal_and_a_run_is_ventricular_tachycardia()
    {
        var patient = new SyntheticPatient();
        Signal lead = LiveLead();
        EcgAnalyzer ecg = AnalyzerOf(lead);

        Feed(patient, lead, ecg, 8);

        Assert.IsTrue(Latest(ecg).IntervalMs is >= 745 and <= 755);
        Assert.IsFalse(Latest(ecg).IsVentricular);
        Assert.IsTrue(ecg.Quality >= 75);

        patient.Rhythm = Rhythm.VentricularTachycardia;
        patient.RateBpm = 150;
        Feed(patient, lead, ecg, 4);

        Assert.IsTrue(Latest(ecg).IsVentricular);
        Assert.IsTrue(ecg.IsVentricularTachycardia);
    }

    [TestMethod]
    public void Fibrillation_is_found_from_power_on()
    {
        var patient = new SyntheticPatient { Rhythm = Rhythm.VentricularFibrillation };
        Signal lead = LiveLead();
        EcgAnalyzer ecg = AnalyzerOf(lead);

        Feed(patient, lead, ecg, 3);
        Assert.IsFalse(ecg.IsFibrillating);

        Feed(patient, lead, ecg, 3);
        Assert.IsTrue(ecg.IsFibrillating);
    }

    [TestMethod]
    public void Beats_are_found_as_the_sample_count_passes_31_bits()
    {
        Signal lead = LiveLead();
        lead.Skip((1L << 31) - (4 * SamplesPerSecond));
        lead.SetTimeline(lead.Count, 0, SampleUs << 12);
        EcgAnalyzer ecg = AnalyzerOf(lead);

        Feed(new SyntheticPatient(), lead, ecg, 6);

        Assert.IsTrue(ecg.Beats.Count is 7 or 8);
        Assert.IsTrue(Latest(ecg).IntervalMs is >= 745 and <= 755);
    }

    [TestMethod]
    public void Beats_of_12_mV_on_the_lowest_baseline_keep_their_rate()
    {
        Signal lead = LiveLead();
        EcgAnalyzer ecg = AnalyzerOf(lead);

        for (int i = 0; i < 6 * SamplesPerSecond; i++)
        {
            int fromPeak = IntMath.Abs((i % SamplesPerSecond) - 100);
            Append(lead, ecg, IntMath.Max(0, 12_000 - (1200 * fromPeak)) - short.MaxValue);
        }

        Assert.AreEqual(1000, Latest(ecg).IntervalMs);
    }

    private static Signal LiveLead() => new(512, SampleUs) { State = SensorState.Live };

    private static EcgAnalyzer AnalyzerOf(Signal lead) => new(lead, new Signal(2, SampleUs), new PaceMarks());

    private static Beat Latest(EcgAnalyzer ecg) => ecg.Beats.At(ecg.Beats.Count - 1);

    private static void Feed(SyntheticPatient patient, Signal lead, EcgAnalyzer ecg, int seconds)
    {
        for (int i = 0; i < seconds * SamplesPerSecond; i++)
        {
            Append(lead, ecg, patient.Sample(PatientChannel.Ecg1, lead.TimeUsAt(lead.Count)));
        }
    }

    private static void Append(Signal lead, EcgAnalyzer ecg, int sampleUv)
    {
        lead.Append(sampleUv);
        for (bool hasMore = (lead.Count & BatchMask) == 0; hasMore;)
        {
            hasMore = ecg.Process();
        }
    }
}
