using NanoMonitor.Drivers.Display;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>
/// The bar above the alarm rows, in the colour of the highest priority: red at 1.6 Hz, yellow at 0.6 Hz, or steady cyan.
/// It flashes so that the words need not. It is drawn past the painter's queue, which would make it uneven.
/// </summary>
internal sealed class AlarmLamp(AlarmManager alarms, Ili9341 lcd)
{
    public const int Height = 8;

    /// <summary>When to call <see cref="Step"/> next. The lamp keeps its own time, since the waves may move in longer strides.</summary>
    public long DueUs;

    private const int StepUs = 160_000;
    private const int HighPeriodSteps = 4;
    private const int MediumPeriodSteps = 10;

    private int _revision = -1;
    private AlarmPriority _priority;
    private int _step;
    private int _colour = -1;

    /// <summary>True if it was drawn.</summary>
    public bool Step(long nowUs)
    {
        DueUs = nowUs - (nowUs % StepUs) + StepUs;
        if (_revision != alarms.Revision)
        {
            _revision = alarms.Revision;
            AlarmPriority priority = alarms.HighestOf(alarms.SignalMask);
            _step = priority == _priority ? _step : 0;
            _priority = priority;
        }

        int colour = Palette.Black;
        if (_priority >= AlarmPriority.Low)
        {
            int period = _priority == AlarmPriority.High ? HighPeriodSteps : MediumPeriodSteps;
            colour = _priority == AlarmPriority.Low || _step < period >> 1 ? Palette.BackgroundOf(Palette.BannerOf(_priority)) : colour;
            _step = (_step + 1) % period;
        }

        if (colour == _colour)
        {
            return false;
        }

        _colour = colour;
        lcd.Fill(Layout.SidebarX, 0, Layout.SidebarWidth, Height, colour);
        return true;
    }
}
