using NanoMonitor.Drivers.Display;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Bedside.Pages;
using NanoMonitor.Firmware.Bedside.Sidebar;
using NanoMonitor.Firmware.Bedside.Waves;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Bedside.Screen;

/// <summary>
/// Shares the screen's slices. One in four moves the waves on. The others go to the painter's queue, which is filled,
/// whenever it is empty, by the sidebar or else by the page. The alarm rows have a queue of their own.
/// </summary>
internal sealed class Display
{
    public Page Page;

    private const int LabelsEveryMs = 1_200;

    private readonly MonitorState _state;
    private readonly Painter _painter;
    private readonly PageContext _context;
    private readonly LiveWaves _waves;
    private readonly LcdSupervisor _supervisor;
    private readonly SpareTime _spareTime;
    private SidebarView? _sidebar;
    private AlarmRows? _rows;
    private AlarmLamp? _lamp;
    private WaveLabels? _labels;
    private long _labelsDueMs;
    private PageWiper? _wiper;
    private bool _wavesWentLast;
    private bool _rowsWentLast;
    private bool _sidebarWentLast;

    public Display(MonitorState state, Ili9341 lcd, PatientHistory history)
    {
        _state = state;
        _painter = new Painter(lcd, new SmallFont(), new TextFont());
        _context = new PageContext(state, _painter, history);
        _waves = new LiveWaves(state.Signals, lcd, history.LiveRecord);
        _supervisor = new LcdSupervisor(state.Alarms, _painter);
        _spareTime = new SpareTime(state);
        Page = new WavesPage(_context);
    }

    public void Open(Page page)
    {
        if (page != Page)
        {
            Page = page;
            _wiper = new PageWiper(_painter.Lcd);
            _waves.Show(WaveView.Hidden);
        }
    }

    public void GoHome() => Open(new WavesPage(_context));

    public void Restart()
    {
        _supervisor.Restart();
        GoHome();
    }

    /// <summary>Gives the slice to the waves if they are due, and did not have the last.</summary>
    public bool MovesWaves(long nowUs)
    {
        if (_wavesWentLast || nowUs < _waves.DueUs)
        {
            return _wavesWentLast = false;
        }

        _waves.Advance(nowUs, _spareTime.IsOverloaded(nowUs));
        return _wavesWentLast = true;
    }

    /// <summary>Gives the slice to everything else, and returns when the next is wanted.</summary>
    public long Draw(long nowUs)
    {
        if (nowUs >= _supervisor.DueUs)
        {
            Supervise(nowUs);
        }

        if (!_supervisor.IsRunning)
        {
            return 0;
        }

        AlarmLamp lamp = _lamp!;
        bool isBusy = (nowUs >= lamp.DueUs && lamp.Step(nowUs)) || Paint(nowUs);
        return isBusy ? 0 : lamp.DueUs < _waves.DueUs ? lamp.DueUs : _waves.DueUs;
    }

    /// <summary>For factory mode, on a cleared LCD. Blocks until it is drawn.</summary>
    public void PaintNotMonitored()
    {
        const int Top = 88;
        Ink ink = Ink.BlackOnYellow;
        _painter.Abandon();
        _painter.Fill(0, Top, Ili9341.Width, 3 * Layout.TextLine, Palette.BackgroundOf(ink));
        _painter.Text(0, Top + Layout.TextLine, Ili9341.Width, "PATIENT NOT MONITORED", ink, Align.Centre);
        _painter.Text(0, Top + (4 * Layout.TextLine), Ili9341.Width, "Factory test", Ink.White, Align.Centre);
        while (!_painter.IsIdle)
        {
            _painter.DrawSlice();
        }
    }

    private void Supervise(long nowUs)
    {
        if (_supervisor.Service(nowUs))
        {
            _sidebar = new SidebarView(_state, _painter);
            _rows = new AlarmRows(_state, new Painter(_painter.Lcd, _painter.SmallFont, _painter.TextFont));
            _lamp = new AlarmLamp(_state.Alarms, _painter.Lcd);
            GoHome();
            StartPage();
        }
        else if (!_supervisor.IsRunning)
        {
            _waves.Show(WaveView.Hidden);
        }
    }

    // False if there is nothing more to do before the next step of the lamp or the waves.
    private bool Paint(long nowUs)
    {
        Painter painter = _painter;
        long nowMs = _state.Log.NowMs;
        AlarmRows rows = _rows!;
        bool hasRows = rows.Refresh(nowMs);

        // A sidebar that always has something new must still leave a page its turns.
        bool followsSidebar = _sidebarWentLast;
        bool pageIsAtRest = _wiper == null && Page.Id == ScreenId.Waves && nowMs < _labelsDueMs;
        if (painter.IsIdle && (!followsSidebar || pageIsAtRest || _sidebar!.IsRateOverdue(nowMs)))
        {
            _sidebar!.Paint(nowMs);
            _sidebarWentLast = !painter.IsIdle;
        }

        if (painter.IsIdle)
        {
            _sidebarWentLast = false;
            if (pageIsAtRest && !hasRows)
            {
                return false;
            }
        }

        bool isUrgent = hasRows && rows.IsUrgent;
        if (!_spareTime.Allows(nowUs, isUrgent, isPressing: hasRows || _sidebar!.IsRateStale()))
        {
            return false;
        }

        // The rows go first, but restless alarms must not freeze the numbers.
        _rowsWentLast = isUrgent || (hasRows && (painter.IsIdle || !_rowsWentLast));
        if (_rowsWentLast)
        {
            rows.DrawSlice();
            return true;
        }

        bool hasDrawn = painter.IsIdle && PaintPage(nowMs);
        if (painter.IsIdle)
        {
            return hasDrawn || followsSidebar;
        }

        painter.DrawSlice();
        return true;
    }

    // True if it drew past the queue.
    private bool PaintPage(long nowMs)
    {
        if (_wiper != null)
        {
            if (_wiper.WipeSlice())
            {
                StartPage();
            }

            return true;
        }

        if (nowMs >= _labelsDueMs && _labels != null)
        {
            _labelsDueMs = _labels.Paint() ? 0 : nowMs + LabelsEveryMs;
            return false;
        }

        int window = _painter.Lcd.WindowNumber;
        Page.Paint(nowMs);
        return window != _painter.Lcd.WindowNumber;
    }

    private void StartPage()
    {
        _wiper = null;
        _painter.Lcd.ScrollTo(Layout.BandX);
        _waves.Show(Page.View);
        _labels = Page.View == WaveView.Hidden ? null : new WaveLabels(_painter, _waves, Page.View);
        _labelsDueMs = 0;
    }
}
