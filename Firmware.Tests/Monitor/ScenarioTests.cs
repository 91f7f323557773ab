using nanoFramework.TestFramework;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Firmware.Tests.Monitor;

/// <summary>The firmware's loop from the sensor models to the buzzer. A board's heap holds one monitor, so none is static.</summary>
[TestClass]
public class ScenarioTests
{
    private const int SettleMs = 12_000;
    private const int StepMs = 100;

    [TestMethod]
    public void A_healthy_patient_gets_the_right_numbers_and_no_alarm()
    {
        SmallMonitor monitor = Settled(new SyntheticPatient());
        Vitals vitals = monitor.State.Vitals;

        AssertReads(80, 1, vitals.HeartRate);
        AssertReads(97, 1, vitals.Spo2Percent);
        AssertReads(120, 3, vitals.SystolicMmHg);
        AssertReads(370, 1, vitals.TemperatureDeciC);
        Assert.AreEqual(0L, monitor.State.Alarms.ActiveMask);
        Assert.AreEqual(0, monitor.State.Loop.StageExceptions);
    }

    [DataRow((int)BoardKind.Reference, (int)Rhythm.Asystole, (int)AlarmId.Asystole, 5_000)]
    [DataRow((int)BoardKind.Analog, (int)Rhythm.Asystole, (int)AlarmId.Asystole, 5_000)]
    [DataRow((int)BoardKind.Reference, (int)Rhythm.VentricularFibrillation, (int)AlarmId.VentricularFibrillation, 10_000)]
    public void An_arrest_sounds_its_alarm(int board, int rhythm, int alarm, int withinMs)
    {
        var patient = new SyntheticPatient();
        SmallMonitor monitor = Settled(patient, (BoardKind)board);

        patient.Rhythm = (Rhythm)rhythm;

        Assert.IsTrue(Raises(monitor, (AlarmId)alarm, withinMs));
        int tonesBefore = monitor.Buzzer.ToneCount;
        monitor.RunFor(3_000);
        Assert.IsTrue(monitor.Buzzer.ToneCount >= tonesBefore + 3, "The alarm does not sound.");
    }

    [TestMethod]
    public void A_flat_ECG_over_a_pulse_asks_for_a_check_and_is_no_asystole()
    {
        var patient = new SyntheticPatient();
        SmallMonitor monitor = Settled(patient);

        patient.EcgPercent = 0;

        Assert.IsFalse(Raises(monitor, AlarmId.Asystole, 10_000));
        Assert.IsTrue(monitor.State.Alarms.IsActive(AlarmId.CheckEcg));
    }

    [TestMethod]
    public void Leads_coming_off_are_a_technical_alarm()
    {
        var patient = new SyntheticPatient();
        SmallMonitor monitor = Settled(patient);

        patient.Lead1Off = patient.Lead2Off = true;

        Assert.IsFalse(Raises(monitor, AlarmId.Asystole, 6_000));
        Assert.IsTrue(monitor.State.Alarms.IsActive(AlarmId.LeadsOff));
    }

    private static SmallMonitor Settled(SyntheticPatient patient, BoardKind board = BoardKind.Reference)
    {
        var monitor = new SmallMonitor(patient, board);
        monitor.RunFor(SettleMs);
        return monitor;
    }

    private static bool Raises(SmallMonitor monitor, AlarmId alarm, int withinMs)
    {
        for (int waitedMs = 0; waitedMs < withinMs && !monitor.State.Alarms.IsActive(alarm); waitedMs += StepMs)
        {
            monitor.RunFor(StepMs);
        }

        return monitor.State.Alarms.IsActive(alarm);
    }

    private static void AssertReads(int expected, int tolerance, Reading reading) => Assert.IsTrue(
        reading.IsValid && reading.Value >= expected - tolerance && reading.Value <= expected + tolerance,
        "Expected " + expected.ToString() + ", read " + reading.Value.ToString());
}
