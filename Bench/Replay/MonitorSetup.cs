using NanoMonitor.Bench.Cli;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Replay;

/// <summary>The monitor that a recording is played to: its board, and its settings as <c>name=value</c>.</summary>
internal sealed record MonitorSetup(BoardKind Board, IReadOnlyList<string> Settings)
{
    public static readonly MonitorSetup Default = new(BoardKind.Reference, []);

    /// <summary>Whether anyone will look at the screen. If not, the board has no LCD, and so the firmware spends no time drawing.</summary>
    public bool KeepsPicture { get; init; }

    public string BoardName => Board.ToString().ToLowerInvariant();

    public IEnumerable<string> SettingNames => Settings.Select(assignment => assignment.Split('=')[0].Trim());

    /// <summary>Throws now for a setting that would fail every record of a batch.</summary>
    public MonitorSetup Checked()
    {
        Resolve();
        return this;
    }

    /// <summary>All the settings, as the monitor will start with them.</summary>
    public MonitorSettings Resolve()
    {
        var settings = new MonitorSettings(new EventLog());
        MonitorOptions.Apply(Settings, settings);
        return settings;
    }

    public VirtualMonitor PowerOn(IPatient patient)
    {
        var board = new VirtualBoard(patient, Board);
        if (KeepsPicture)
        {
            board.Bedside.Lcd.KeepPicture();
        }
        else
        {
            board.Hardware.Lcd = null;
        }

        var monitor = new VirtualMonitor(board);
        MonitorOptions.Apply(Settings, monitor.State.Settings);
        return monitor;
    }
}
