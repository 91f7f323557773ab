using NanoMonitor.Bench.Ports;
using NanoMonitor.Drivers.Display;

namespace NanoMonitor.Bench.Factory;

/// <summary>The steps that test what both boards have: LCD, buzzer, buttons, flash and watchdog.</summary>
internal sealed class BoardSteps(ScpiClient board, BoardPort port, IOperator? person)
{
    private const string Released = "buttons.released";
    private const string Storage = "storage";
    private const string Flash = "the ESP32 module's flash";

    private const int ToneHz = 880;
    private static readonly string[] Buttons = ["left", "middle", "right"];
    private static readonly TimeSpan PressLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan BiteTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RestartLimit = TimeSpan.FromSeconds(12);

    public IEnumerable<Step> Automatic() =>
    [
        new("lcd.identity", "the LCD: its connector, supply and SPI lines", LcdIdentity),
        new(Released, "the button that is down, or its pull-up", ButtonsDown),
        new(Storage, Flash, () => [Yes("reads back", board.Number("FACT:STOR?") == 1)]),
    ];

    public IEnumerable<Step> ForOperator() =>
    [
        new("lcd.picture", "the LCD: its panel and backlight", Picture) { NeedsOperators = "eyes", After = "lcd.identity" },
        new("buzzer.sound", "the buzzer and its driver", Sound) { NeedsOperators = "ears" },
        new("buttons.pressed", "the button that did not answer, and its line", Presses) { NeedsOperators = "hands", After = Released },
    ];

    /// <summary>It restarts the board, so it comes last.</summary>
    public Step Watchdog() => new("watchdog", "the watchdog: its feed, reset and latch lines", Bite);

    /// <summary>Writes the serial number and any calibration values, and has the board load them back from its flash.</summary>
    public Step Identify(string serial, Func<IEnumerable<KeyValuePair<string, int>>> calibration) =>
        new("calibration", Flash, () => Calibrate(serial, [.. calibration()])) { After = Storage };

    private static Measurement Yes(string name, bool isSo) => new(name, isSo ? 1 : 0, "", Limit.Exactly(1));

    private Measurement[] Calibrate(string serial, List<KeyValuePair<string, int>> values)
    {
        board.Send($"CAL:SER {serial}");
        values.ForEach(pair => board.Send($"CAL {pair.Key},{pair.Value}"));
        return
        [
            Yes("serial", board.Query("*IDN?").Split(',') is [_, _, var read, _] && read == serial),
            .. values.Select(pair => new Measurement(pair.Key, board.Number($"CAL? {pair.Key}"), "", Limit.Exactly(pair.Value))),
            Yes("reads back", board.Number("CAL:VER?") == 1),
        ];
    }

    private Measurement[] LcdIdentity() => [new("id", board.Number("FACT:LCD?"), "", Limit.Exactly(Ili9341.ExpectedId))];

    private IEnumerable<Measurement> ButtonsDown()
    {
        int down = (int)board.Numbers("FACT:BUTT?", 2)[0];
        return Buttons.Select((name, bit) => new Measurement($"{name} down", (down >> bit) & 1, "", Limit.Exactly(0)));
    }

    private Measurement[] Picture()
    {
        board.Send("FACT:LCD bars");
        bool seen = person!.Confirm("Does the screen show eight clean bars, from white on the left to black on the right?");
        board.Send("FACT:MODE ON;LCD notice");
        return [Yes("seen", seen)];
    }

    private Measurement[] Sound()
    {
        board.Send($"FACT:BUZZ {ToneHz}");
        bool heard = person!.Confirm("Do you hear a loud, steady tone?");
        board.Send("FACT:MODE ON;BUZZ 0");
        return [Yes("heard", heard)];
    }

    // One at a time, so that crossed or bridged lines fail too.
    private IEnumerable<Measurement> Presses()
    {
        int earlier = 0;
        for (int bit = 0; bit < Buttons.Length; bit++)
        {
            board.Query("FACT:BUTT?");
            person!.Instruct($"Press the {Buttons[bit]} button.");
            int seen = 0;
            for (var end = port.Elapsed + PressLimit; seen == 0 && port.Elapsed < end;)
            {
                seen = (int)board.Numbers("FACT:BUTT?", 2)[1] & ~earlier;
            }

            earlier |= seen;
            yield return Yes(Buttons[bit], seen == 1 << bit);
        }
    }

    // A restart is the only thing that ends factory mode this soon.
    private Measurement[] Bite()
    {
        board.Send("FACT:WATC");
        port.Wait(BiteTime);
        board.Hail(RestartLimit);
        bool restarted = board.Number("FACT:MODE?") == 0;
        return [Yes("restarted", restarted), Yes("latched", board.Number("FACT:MODE ON;WATC?") == 1)];
    }
}
