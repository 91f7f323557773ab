using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Bedside.Pages;
using NanoMonitor.Firmware.Bedside.Screen;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Bedside;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Budget;

/// <summary>What the monitor was really doing from one change of screen in the worst scenario to the next.</summary>
internal sealed record Visit(Rhythm Rhythm, ScreenId Screen, int RateBpm, bool HasCriticalAlarm, int Tones, long StreamedBytes);

/// <summary>
/// The workloads that the budget holds for, one after the other on one monitor. It has been on for a day, with every sensor
/// and the screen, and its trends and logs are full.
/// </summary>
internal sealed class Scenarios
{
    private const int DaySeconds = 24 * 3600;

    // Long enough for every detector to have learnt the patient and every number to be on the screen.
    private const int SettleMs = 30_000;
    private const int EventGapMs = 100;
    private const int SteadyMs = 30_000;
    private const int WorstRateBpm = 240;
    private const int WorstNoiseUv = 150;
    private const int WorstMainsUv = 200;
    private const int WorstProbeNoisePpm = 200;

    // Long enough for a new rhythm to raise its alarm, and for the waveform around that to be stored.
    private const int OnsetMs = 12_000;

    // Not a whole number of seconds, so that a change of screen meets each part of the once-a-second work.
    private const int ScreenShownMs = 2_930;
    private const int KeyGapMs = 400;

    private readonly SyntheticPatient _patient;
    private readonly ScreenStage _screen;

    /// <param name="board">The board to run on.</param>
    /// <param name="slowdown">As for <see cref="MeteredMonitor"/>.</param>
    /// <param name="seed">Picks the patient's noise and the timing of the beats.</param>
    public Scenarios(BoardKind board, double slowdown, int seed = 1)
    {
        _patient = new SyntheticPatient(seed);
        Monitor = new MeteredMonitor(new VirtualBoard(_patient, board, DaySeconds * 1_000_000L), slowdown);
        _screen = Monitor.Stages.OfType<ScreenStage>().Single();
    }

    public MeteredMonitor Monitor { get; }

    public List<Visit> Visits { get; } = [];

    /// <summary>A quiet patient at 80 bpm, on the screen of waves.</summary>
    public void RunSteady()
    {
        Monitor.RunFor(SettleMs);
        FillHistory();
        Monitor.RunFor(SettleMs);
        Monitor.Ledger.Clear();
        Monitor.RunFor(SteadyMs);
    }

    /// <summary>Noisy signals at 240 bpm, with an alarm, the beat tone and the stream, while the operator goes round the screens.</summary>
    public void RunWorst()
    {
        Monitor.Ledger.Clear();
        _patient.RateBpm = WorstRateBpm;
        _patient.EcgNoiseUv = WorstNoiseUv;
        _patient.MainsUv = WorstMainsUv;
        _patient.ProbeNoisePpm = WorstProbeNoisePpm;
        Monitor.State.Settings.BeatTone.Value = 1;
        Monitor.Board.Remote.Serial.Send("STREAM ON\n");

        var (next, select) = (Monitor.Board.Bedside.NextButton, Monitor.Board.Bedside.SelectButton);
        foreach (var rhythm in new[] { Rhythm.Sinus, Rhythm.VentricularFibrillation, Rhythm.VentricularTachycardia })
        {
            _patient.Rhythm = rhythm;
            Monitor.RunFor(OnsetMs);

            // The trends, the events, the newest event's waveform, the events again, and back to the waves.
            Show(next);
            Show(next);
            Show(select, select);
            Show(_screen.Screen == ScreenId.Zoom ? [select] : []);
            Show(next);
        }

        // The menu.
        Show(select);
    }

    /// <summary>Stands for the day before, which would take minutes to run. The present numbers fill every period of the trends.</summary>
    private void FillHistory()
    {
        int nowSeconds = (int)(Monitor.Monitor.NowMs / 1000);
        for (int seconds = 0; seconds < nowSeconds; seconds += Trends.SampleSeconds)
        {
            _screen.History!.Trends.Sample(seconds);
        }

        for (int entry = 0; entry < EventLog.Capacity; entry++)
        {
            Monitor.State.Log.Add(entry % 2 == 0 ? EventKind.Raised : EventKind.Cleared, (int)AlarmId.Asystole, Reason.NoQrsNoPulse, 0);
            Monitor.RunFor(EventGapMs);
        }
    }

    private void Show(params ButtonModel[] keys)
    {
        var (buzzer, serial) = (Monitor.Board.Bedside.Buzzer, Monitor.Board.Remote.Serial);
        var (tones, bytes) = (buzzer.ToneCount, serial.BytesWritten);
        foreach (var key in keys)
        {
            key.Press();
            Monitor.RunFor(KeyGapMs);
        }

        Monitor.RunFor(ScreenShownMs);
        var state = Monitor.State;
        bool hasAlarm = (state.Alarms.ActiveMask & AlarmCatalog.CriticalMask) != 0;
        Visits.Add(new(
            _patient.Rhythm, _screen.Screen, state.Vitals.HeartRate.Value, hasAlarm,
            buzzer.ToneCount - tones, serial.BytesWritten - bytes));
    }
}
