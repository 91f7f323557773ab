using NanoMonitor.Bench.Media;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Esp32;

/// <summary>Boots the images' real entry points, through the adapters and the stand-ins, against the chip models.</summary>
[Collection(WiredBoard.Collection)]
public class EntryPointTests
{
    private const int SessionMs = 30_000;

    [Theory]
    [InlineData(BoardKind.Reference)]
    [InlineData(BoardKind.Analog)]
    public void A_board_shows_sounds_and_says_what_the_virtual_one_does(BoardKind kind)
    {
        var direct = new Session(kind);
        var monitor = new VirtualMonitor(direct.Board);
        while (monitor.NowMs <= SessionMs)
        {
            monitor.Tick();
            direct.Step();
        }

        var adapted = new Session(kind);
        new WiredBoard(adapted.Board).Boot(SessionMs, adapted.Step);

        Assert.Equal(direct.Replies, adapted.Replies);
        Assert.Equal(direct.Tones, adapted.Tones);
        Assert.Equal(ScreenImage.ToRgba(direct.Board.Bedside.Lcd), ScreenImage.ToRgba(adapted.Board.Bedside.Lcd));
        Assert.Equal(direct.Board.Remote.Flash.Writes, adapted.Board.Remote.Flash.Writes);
        Assert.Equal(0, adapted.Board.Bedside.Lcd.Violations);
    }

    private sealed class Session
    {
        private readonly SyntheticPatient _patient = new();
        private readonly Queue<(int AtMs, Action Act)> _script;

        public Session(BoardKind kind)
        {
            Board = new VirtualBoard(_patient, kind);
            Board.Bedside.Lcd.KeepPicture();
            Board.Bedside.Buzzer.Edge += (timeUs, frequencyHz) => Tones.Add((timeUs, frequencyHz));
            _script = new([(16_000, () => _patient.Rhythm = Rhythm.Asystole)]);
        }

        public VirtualBoard Board { get; }

        public string Replies { get; private set; } = "";

        public List<(long TimeUs, int FrequencyHz)> Tones { get; } = [];

        public void Step()
        {
            Replies += Board.Remote.Serial.ReceiveText();
            if (_script.TryPeek(out var next) && Board.Clock.TimeUs >= next.AtMs * 1000L)
            {
                _script.Dequeue().Act();
            }
        }
    }
}
