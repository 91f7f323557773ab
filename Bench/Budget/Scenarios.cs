using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Budget;

/// <summary>The workloads that the budget holds for. Both have two ECG leads, every other sensor and the screen on.</summary>
internal static class Scenarios
{
    // Long enough for every detector to have learnt the patient and every number to be on the screen.
    private const int SettleMs = 30_000;
    private const int SteadyMs = 30_000;
    private const int WorstRateBpm = 240;
    private const int WorstNoiseUv = 150;
    private const int WorstMainsUv = 200;

    // Not a whole number of seconds, so that a change of screen meets each part of the once-a-second work.
    private const int ScreenShownMs = 2_930;
    private const int ScreenChangesPerRhythm = 6;

    /// <summary>A quiet patient at 80 bpm.</summary>
    public static void Steady(MeteredMonitor monitor)
    {
        monitor.RunFor(SettleMs);
        monitor.Ledger.Clear();
        monitor.RunFor(SteadyMs);
    }

    /// <summary>Noisy signals at 240 bpm, with narrow beats, wide beats and then fibrillation, while the screen keeps changing.</summary>
    public static void Worst(MeteredMonitor monitor, SyntheticPatient patient)
    {
        monitor.Ledger.Clear();
        BeginWorstLoad(patient);
        monitor.Board.Remote.Serial.Send("STREAM ON\n");
        foreach (var rhythm in new[] { Rhythm.Sinus, Rhythm.VentricularTachycardia, Rhythm.VentricularFibrillation })
        {
            patient.Rhythm = rhythm;
            for (int change = 0; change < ScreenChangesPerRhythm; change++)
            {
                monitor.RunFor(ScreenShownMs);
                monitor.Board.Remote.Serial.ReceiveText();
                ChangeScreen(monitor);
            }
        }
    }

    public static void BeginWorstLoad(SyntheticPatient patient)
    {
        patient.RateBpm = WorstRateBpm;
        patient.EcgNoiseUv = WorstNoiseUv;
        patient.MainsUv = WorstMainsUv;
    }

    public static void ChangeScreen(MeteredMonitor monitor) => monitor.Board.Bedside.NextButton.Press();
}
