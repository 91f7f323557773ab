using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>
/// The numbers, on a cleared screen. The tiles take turns: heart rate and SpO2 every second, the others every two.
/// </summary>
internal sealed class SidebarView
{
    private const int TileTurnMs = 310;
    private const int RateOverdueMs = 1_200;
    private const int StaleRateBpm = 4;

    private readonly Reading _rate;
    private readonly Tile[] _tiles;
    private int _tile;
    private long _tileDueMs;
    private Tile? _lastTile;
    private long _rateMs;
    private int _queuedBpm;
    private int _shownBpm;
    private bool _hasLapped;

    public SidebarView(MonitorState state, Painter painter)
    {
        Font digits = new MediumDigits();
        _rate = state.Vitals.HeartRate;
        Tile rate = new HeartRateTile(state, painter);
        Tile spo2 = new Spo2Tile(state, painter);
        _tiles = [rate, spo2, new PressureTile(state, painter, digits), rate, spo2, new BreathAndTemperatureTile(state, painter, digits)];
    }

    /// <summary>A heart rate that is stale, or late in a busy loop, gets every other turn and goes ahead of the page.</summary>
    public bool IsRateOverdue(long nowMs) => _lastTile != _tiles[0] && _hasLapped && (nowMs - _rateMs > RateOverdueMs || IsRateStale());

    /// <summary>The heart rate on the LCD is well off the one measured.</summary>
    public bool IsRateStale() => _rate.Value - _shownBpm is > StaleRateBpm or < -StaleRateBpm;

    /// <summary>Queues the next tile, if one is due. Call it only while the painter is idle.</summary>
    public void Paint(long nowMs)
    {
        _shownBpm = _queuedBpm;
        if (nowMs < _tileDueMs)
        {
            return;
        }

        bool rateCutsIn = IsRateOverdue(nowMs);
        _lastTile = _tiles[rateCutsIn ? 0 : _tile];
        if (_lastTile == _tiles[0])
        {
            _rateMs = nowMs;
            _queuedBpm = _rate.Value;
        }

        if (!_lastTile.Paint() && !rateCutsIn)
        {
            _tile = (_tile + 1) % _tiles.Length;
            _hasLapped |= _tile == 0;
            _tileDueMs = _hasLapped ? nowMs + TileTurnMs : nowMs;
        }
    }
}
