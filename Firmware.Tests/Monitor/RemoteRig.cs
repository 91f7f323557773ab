using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Remote.Scpi;
using NanoMonitor.Firmware.Remote.Storage;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Remote;

namespace NanoMonitor.Firmware.Tests.Monitor;

/// <summary>The console and the store alone, on a board with only a UART and flash: small enough to run on a device.</summary>
public sealed class RemoteRig
{
    public readonly VirtualClock Clock = new();
    public readonly RemoteModels Models;
    public MonitorState State;

    private const int TurnMs = 80;

    // Longer than the console is ever silent while it has work to do.
    private const int QuietMs = 2_400;

    private readonly BoardHardware _hardware;
    private StorageStage _storage;
    private ConsoleStage _console;
    private int _turn;

    public RemoteRig()
    {
        Models = new RemoteModels(Clock);
        _hardware = new BoardHardware(BoardKind.Reference, Clock, null);
        Models.Connect(_hardware);
        PowerOn();
    }

    public FlashModel Flash => Models.Flash;

    /// <summary>Starts the firmware again with what is in the flash.</summary>
    public void PowerOn()
    {
        // A device has no room for the old state beside the new.
        State = null;
        _storage = null;
        _console = null;
        Models.PowerOn();
        State = new MonitorState();
        _storage = new StorageStage(State, _hardware);
        Run(TurnMs);
    }

    public void Run(int durationMs)
    {
        for (long endUs = Clock.TimeUs + (durationMs * 1000L); Clock.TimeUs < endUs;)
        {
            Clock.Sleep(TurnMs);
            State.Log.NowMs = Clock.TimeUs / 1000;
            _console?.Service(Clock.TimeUs);
            if ((_turn++ & 1) == 0)
            {
                _storage.Service(Clock.TimeUs);
            }
        }
    }

    /// <summary>Sends text as it is, and returns all that comes back.</summary>
    public string Type(string text)
    {
        _console ??= new ConsoleStage(State, _hardware, new FrontEnds(_hardware), new BedsideDevices(_hardware));
        Models.Serial.Send(text);
        string received = "";
        for (string more = " "; more.Length > 0; received += more)
        {
            Run(QuietMs);
            more = Models.Serial.ReceiveText();
        }

        return received;
    }

    /// <summary>Sends a line, and returns the reply without its line end.</summary>
    public string Ask(string line) => Type(line + "\n").TrimEnd('\n');

    /// <summary>Sends a line, and returns the code of the oldest error that then waits.</summary>
    public string ErrorOf(string line)
    {
        Ask(line);
        return Ask("SYST:ERR?").Split(',')[0];
    }
}
