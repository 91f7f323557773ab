using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>The alarm rows and the numbers, on a cleared screen. The tiles take turns, so each is brought up to date about once a second.</summary>
internal sealed class SidebarView
{
    private const int TileTurnMs = 220;

    private readonly AlarmManager _alarms;
    private readonly AlarmRows _rows;
    private readonly Tile[] _tiles;
    private int _tile;
    private long _tileDueMs;
    private bool _rowsWentLast;

    public SidebarView(MonitorState state, Painter painter)
    {
        Font digits = new MediumDigits();
        _alarms = state.Alarms;
        _rows = new AlarmRows(state, painter);
        _tiles =
        [
            new HeartRateTile(state, painter), new Spo2Tile(state, painter), new PressureTile(state, painter, digits),
            new BreathAndTemperatureTile(state, painter, digits),
        ];
    }

    /// <summary>Queues one part, if any is due. The alarms come first, but restless ones cannot freeze the numbers.</summary>
    public void Paint(long nowMs)
    {
        bool isTileDue = nowMs >= _tileDueMs;
        _rowsWentLast = (nowMs >= _rows.DueMs || _rows.Revision != _alarms.Revision) && !(isTileDue && _rowsWentLast);
        if (_rowsWentLast)
        {
            _rows.Paint(nowMs);
        }
        else if (isTileDue && !_tiles[_tile].Paint())
        {
            _tile = (_tile + 1) % _tiles.Length;
            _tileDueMs = nowMs + TileTurnMs;
        }
    }
}
