using NanoMonitor.Drivers.Display;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Bedside.Pages;
using NanoMonitor.Firmware.Bedside.Sidebar;
using NanoMonitor.Firmware.Bedside.Waves;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Screen;

/// <summary>
/// Shares the screen's slices. One in three moves the waves on. The others go to the painter's queue, which is filled,
/// whenever it is empty, by the sidebar or else by the page.
/// </summary>
internal sealed class Display
{
    public Page Page;

    private const int LabelsEveryMs = 1_000;

    private readonly MonitorState _state;
    private readonly Painter _painter;
    private readonly PageContext _context;
    private readonly LiveWaves _waves;
    private readonly LcdSupervisor _supervisor;
    private SidebarView? _sidebar;
    private AlarmLamp? _lamp;
    private WaveLabels? _labels;
    private long _labelsDueMs;
    private PageStep _step;
    private bool _wavesWentLast;
    private bool _sidebarWentLast;

    public Display(MonitorState state, Ili9341 lcd, PatientHistory history)
    {
        _state = state;
        _painter = new Painter(lcd);
        _context = new PageContext(state, _painter, history);
        _waves = new LiveWaves(state.Signals, _painter, history.LiveRecord);
        _supervisor = new LcdSupervisor(state.Alarms, _painter);
        Page = new WavesPage(_context);
    }

    private enum PageStep
    {
        Clear,
        Start,
        Shown,
    }

    public void Open(Page page)
    {
        if (page != Page)
        {
            Page = page;
            _step = PageStep.Clear;
            _waves.Show(WaveView.Hidden);
        }
    }

    public void GoHome() => Open(new WavesPage(_context));

    public void Restart()
    {
        _supervisor.Restart();
        GoHome();
    }

    /// <summary>True if the slice went to the waves.</summary>
    public bool Service(long nowUs)
    {
        bool followsWaves = _wavesWentLast;
        _wavesWentLast = !followsWaves && nowUs >= _waves.DueUs;
        if (_wavesWentLast)
        {
            _waves.Step(nowUs);
            return true;
        }

        if (nowUs >= _supervisor.DueUs)
        {
            Supervise(nowUs);
        }

        if (_supervisor.IsRunning)
        {
            if (followsWaves)
            {
                _lamp!.Step();
            }

            Paint(_state.Log.NowMs);
        }

        return false;
    }

    /// <summary>For factory mode, on a cleared LCD. Blocks until it is drawn.</summary>
    public void PaintNotMonitored()
    {
        const int Top = 88;
        Ink ink = _painter.Inks.BannerOf(AlarmPriority.Medium);
        _painter.Abandon();
        _painter.Fill(0, Top, Ili9341.Width, 3 * Layout.TextLine, ink.Background);
        _painter.Text(0, Top + Layout.TextLine, Ili9341.Width, "PATIENT NOT MONITORED", ink, Align.Centre);
        _painter.Text(0, Top + (4 * Layout.TextLine), Ili9341.Width, "Factory test", _painter.Inks.White, Align.Centre);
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
            _lamp = new AlarmLamp(_state.Alarms, _painter);
            GoHome();
            _step = PageStep.Start;
        }
        else if (!_supervisor.IsRunning)
        {
            _waves.Show(WaveView.Hidden);
        }
    }

    private void Paint(long nowMs)
    {
        Painter painter = _painter;
        if (painter.IsIdle && _step != PageStep.Shown)
        {
            PreparePage();
        }

        // A sidebar that always has something new must still leave the page its turns.
        bool pageGoesFirst = _sidebarWentLast;
        if (painter.IsIdle && !pageGoesFirst)
        {
            _sidebar!.Paint(nowMs);
            _sidebarWentLast = !painter.IsIdle;
        }

        if (painter.IsIdle)
        {
            _sidebarWentLast = false;
            PaintPage(nowMs);
        }

        if (!painter.IsIdle)
        {
            painter.DrawSlice();
        }
    }

    private void PreparePage()
    {
        if (_step++ == PageStep.Clear)
        {
            _painter.Fill(0, 0, Layout.PageWidth, Layout.Height, Palette.Black);
            return;
        }

        _painter.Lcd.ScrollTo(Layout.BandX);
        _waves.Show(Page.View);
        _labels = Page.View == WaveView.Hidden ? null : new WaveLabels(_painter, _waves, Page.View);
        _labelsDueMs = 0;
    }

    private void PaintPage(long nowMs)
    {
        if (nowMs < _labelsDueMs)
        {
            Page.Paint(nowMs);
        }
        else if (_labels == null || !_labels.PaintNext())
        {
            _labelsDueMs = nowMs + LabelsEveryMs;
        }
    }
}
