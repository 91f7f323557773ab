using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>
/// The alarm rows and the numbers, on a cleared screen. The tiles take turns: heart rate and SpO2 every second, the others every two.
/// </summary>
internal sealed class SidebarView
{
    private const int TileTurnMs = 310;
    private const int RateOverdueMs = 1_200;

    private readonly Painter _painter;
    private readonly AlarmRows _rows;
    private readonly Tile[] _tiles;
    private int _tile;
    private long _tileDueMs;
    private Tile? _lastTile;
    private long _rateMs;
    private bool _hasLapped;

    public SidebarView(MonitorState state, Painter painter)
    {
        Font digits = new MediumDigits();
        _painter = painter;
        _rows = new AlarmRows(state, painter);
        Tile rate = new HeartRateTile(state, painter);
        Tile spo2 = new Spo2Tile(state, painter);
        _tiles = [rate, spo2, new PressureTile(state, painter, digits), rate, spo2, new BreathAndTemperatureTile(state, painter, digits)];
    }

    /// <summary>When a busy loop stretches the turns, the heart rate gets every other one, and goes ahead of the page.</summary>
    public bool IsRateOverdue(long nowMs) => nowMs - _rateMs > RateOverdueMs && _hasLapped && _lastTile != _tiles[0];

    /// <summary>Queues whatever is due, the alarm rows first.</summary>
    public void Paint(long nowMs, bool alarmsHaveChanged, bool rowsOnly)
    {
        if (alarmsHaveChanged || nowMs >= _rows.DueMs)
        {
            _rows.Paint(nowMs);
        }

        // A tile waits behind the rows, but not for long: restless alarms must not freeze the numbers.
        if (rowsOnly || nowMs < _tileDueMs + (_painter.IsIdle ? 0 : TileTurnMs))
        {
            return;
        }

        bool rateCutsIn = IsRateOverdue(nowMs);
        _lastTile = _tiles[rateCutsIn ? 0 : _tile];
        _rateMs = _lastTile == _tiles[0] ? nowMs : _rateMs;
        if (!_lastTile.Paint() && !rateCutsIn)
        {
            _tile = (_tile + 1) % _tiles.Length;
            _hasLapped |= _tile == 0;
            _tileDueMs = _hasLapped ? nowMs + TileTurnMs : nowMs;
        }
    }
}
