using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>The heart rate in the colour of its source, and under it each source's own rate.</summary>
internal sealed class HeartRateTile(MonitorState state, Painter painter) : Tile(state, painter)
{
    private const int Y = 41;
    private const int SourcesY = Y + 43;
    private const int LabelWidth = 32;
    private const int PlethX = Left + 37;
    private const int ArterialX = Left + 79;

    private const long AlarmMask =
        AlarmCatalog.CriticalMask | (1L << (int)AlarmId.HeartRateLow) | (1L << (int)AlarmId.HeartRateHigh);

    private readonly NumberField _rate = new(Left + LabelWidth, Y, new HugeDigits());
    private readonly NumberField _ecg = new(Left + 19, SourcesY, painter.SmallFont, Align.Left);
    private readonly NumberField _pleth = new(PlethX + 24, SourcesY, painter.SmallFont, Align.Left);
    private readonly NumberField _arterial = new(ArterialX + 20, SourcesY, painter.SmallFont, Align.Left);
    private int _source = -1;
    private Turn _turn;

    private enum Turn
    {
        All,
        Ecg,
        Pulses,
    }

    protected override void PaintLabels()
    {
        Palette inks = Painter.Inks;
        Painter.Small(Left, Y + 1, LabelWidth, "HR bpm", inks.Green);
        Painter.Small(Left, SourcesY, 18, "ECG", inks.Grey);
        Painter.Small(PlethX, SourcesY, 23, "Pleth", inks.Grey);
        Painter.Small(ArterialX, SourcesY, 19, "ABP", inks.Grey);
        PaintRule(Y - 2);
    }

    protected override void PaintLimits(MonitorSettings settings) => PaintLimitPair(Y + 22, settings.HeartRateLow, settings.HeartRateHigh);

    protected override void PaintValues()
    {
        Vitals vitals = State.Vitals;
        Painter painter = Painter;
        Palette inks = painter.Inks;
        RateSource source = vitals.HeartRateSource;
        Ink ink = source == RateSource.Pleth ? inks.Cyan : source == RateSource.Arterial ? inks.Red : inks.Green;
        _rate.Show(painter, vitals.HeartRate, InkFor(AlarmMask, ink));
        if (_source != (int)source)
        {
            _source = (int)source;
            painter.Small(Left, Y + 11, LabelWidth, NameOf(source), ink);
        }

        // Each change costs a window on the LCD, so the small numbers take turns.
        if (_turn != Turn.Pulses)
        {
            _ecg.Show(painter, vitals.EcgRate, inks.Green);
        }

        if (_turn != Turn.Ecg)
        {
            _pleth.Show(painter, vitals.PlethRate, inks.Cyan);
            _arterial.Show(painter, vitals.ArterialRate, inks.Red);
        }

        _turn = _turn == Turn.Ecg ? Turn.Pulses : Turn.Ecg;
    }

    private static string NameOf(RateSource source) => source switch
    {
        RateSource.Ecg => "ECG",
        RateSource.Pleth => "Pleth",
        RateSource.Arterial => "ABP",
        _ => "Fused",
    };
}
