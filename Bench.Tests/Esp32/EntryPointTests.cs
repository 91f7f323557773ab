using NanoMonitor.Bench.Media;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Esp32.Pins;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Loop;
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
        direct.Board.Clock.Sleep(WiredBoard.StartMs);
        var monitor = new VirtualMonitor(direct.Board);
        while (monitor.NowMs <= SessionMs)
        {
            monitor.Tick();
            direct.Step();
        }

        // The power goes at a sleep, and the Analog board also sleeps half-way through its last tick.
        int powerOffMs = SessionMs + (kind == BoardKind.Analog ? MonitorLoop.TickUs / 2000 : 0);
        var adapted = new Session(kind);
        WiredBoard wired = new WiredBoard(adapted.Board).Boot(powerOffMs, adapted.Step);

        // Equal outputs prove nothing about a part that was never used.
        Assert.Equal(PartsOf(adapted.Board.Hardware), wired.Reached);
        Assert.Contains("asystole", adapted.Replies, StringComparison.OrdinalIgnoreCase);
        Assert.NotEmpty(adapted.Tones);
        Assert.NotEqual(0, adapted.Board.Remote.Flash.Writes);

        Assert.Equal(direct.Replies, adapted.Replies);
        Assert.Equal(direct.Tones, adapted.Tones);
        Assert.Equal(ScreenImage.ToRgba(direct.Board.Bedside.Lcd), ScreenImage.ToRgba(adapted.Board.Bedside.Lcd));
        Assert.Equal(direct.Board.Remote.Flash.Writes, adapted.Board.Remote.Flash.Writes);
        Assert.Equal(0, adapted.Board.Bedside.Lcd.Violations);
    }

    [Fact]
    public void The_watchdog_is_armed_before_the_first_tick_ends()
    {
        var wired = new WiredBoard(new VirtualBoard(new SyntheticPatient()));

        Assert.Contains(nameof(BoardHardware.WatchdogFeed), wired.Boot().Reached);
    }

    [Fact]
    public void Firmware_that_cannot_start_sounds_and_arms_the_watchdog()
    {
        var board = new VirtualBoard(new SyntheticPatient());
        var wired = new WiredBoard(board);

        // The loop reads this pin while it is being built.
        wired.Chip.Wired[CommonPins.WatchdogTripped] = new ThrowingPin();
        wired.Boot();

        Assert.NotEqual(0, board.Bedside.Buzzer.FrequencyHz);
        Assert.Contains(nameof(BoardHardware.WatchdogFeed), wired.Reached);
    }

    [Fact]
    public void Firmware_that_would_run_out_of_memory_later_does_not_start()
    {
        var board = new VirtualBoard(new SyntheticPatient());
        var wired = new WiredBoard(board);
        wired.Chip.FreeHeapBytes = 10_000;

        Assert.Contains("heap is too small", Assert.Throws<InvalidOperationException>(() => wired.Run(untilMs: 10_000)).Message);
        Assert.NotEqual(0, board.Bedside.Buzzer.FrequencyHz);
        Assert.Contains(nameof(BoardHardware.WatchdogFeed), wired.Reached);
    }

    private static IEnumerable<string> PartsOf(BoardHardware hardware) => typeof(BoardHardware).GetFields()
        .Where(field => field.FieldType.IsInterface && field.GetValue(hardware) != null).Select(field => field.Name).Order();

    private sealed class ThrowingPin : IInputPin
    {
        public bool IsHigh() => throw new InsufficientMemoryException();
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
            _script = new(
            [
                (2_000, () => Board.Remote.Serial.Send("SET tachy_limit,130\nFACT:MODE ON\nSYST:ERR?\n")),

                // More in one go than the runtime's default buffer holds.
                (4_000, () => Board.Remote.Serial.Send(string.Concat(Enumerable.Repeat("MEASure:STATus? hr\n", 30)))),
                (12_000, () => Board.Bedside.NextButton.Press()),
                (13_000, () => Board.Bedside.SelectButton.Press()),
                (16_000, () => _patient.Rhythm = Rhythm.Asystole),
                (26_000, () => Board.Remote.Serial.Send("ALARm:ACTive?\n")),
                (27_000, () => Board.Bedside.AlarmButton.Press()),
            ]);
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
