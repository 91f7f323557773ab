using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>A metered monitor that streams noisy signals, for tests that steer the rate and the screens themselves.</summary>
internal sealed class BusyMonitor
{
    public BusyMonitor()
    {
        var board = new VirtualBoard(Patient);
        board.Bedside.Lcd.KeepPicture();
        Metered = new MeteredMonitor(board);
        Metered.State.Settings.Change(Metered.State.Settings.TachyLimit, 250);
        Metered.RunFor(15_000);
        board.Remote.Serial.Send("STREAM ON\n");
        (Patient.EcgNoiseUv, Patient.MainsUv) = (150, 200);
    }

    public SyntheticPatient Patient { get; } = new();

    public MeteredMonitor Metered { get; }

    public void ChangeScreen() => Metered.Board.Bedside.NextButton.Press();
}
