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
    private const int DigitsX = Left + LabelWidth;
    private const int StatusY = Y + 31;
    private const int PlethX = Left + 37;
    private const int ArterialX = Left + 79;

    private const long AlarmMask =
        AlarmCatalog.CriticalMask | (1L << (int)AlarmId.HeartRateLow) | (1L << (int)AlarmId.HeartRateHigh);

    private readonly Font _digits = new HugeDigits();
    private int _rate;
    private int _ecg;
    private int _pleth;
    private int _arterial;
    private ReadingStatus _status;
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
        Painter.Small(Left, Y + 1, LabelWidth, "HR bpm", Ink.Green);
        Painter.Small(Left, SourcesY, 18, "ECG", Ink.Grey);
        Painter.Small(PlethX, SourcesY, 23, "Pleth", Ink.Grey);
        Painter.Small(ArterialX, SourcesY, 19, "ABP", Ink.Grey);
        PaintRule(Y - 2);
    }

    protected override void PaintLimits(MonitorSettings settings) => PaintLimitPair(Y + 22, settings.HeartRateLow, settings.HeartRateHigh);

    protected override void PaintValues()
    {
        Vitals vitals = State.Vitals;
        Painter painter = Painter;
        RateSource source = vitals.HeartRateSource;
        Ink ink = source == RateSource.Pleth ? Ink.Cyan : source == RateSource.Arterial ? Ink.Red : Ink.Green;
        PaintRate(vitals.HeartRate, InkFor(AlarmMask, ink));
        if (_source != (int)source)
        {
            _source = (int)source;
            painter.Small(Left, Y + 11, LabelWidth, NameOf(source), ink);
        }

        // Each change costs a window on the LCD, so the small numbers take turns.
        Font small = painter.SmallFont;
        if (_turn != Turn.Pulses)
        {
            Numbers.Show(painter, ref _ecg, Numbers.Of(vitals.EcgRate), Ink.Green, Left + 19, SourcesY, small, Align.Left);
        }

        if (_turn != Turn.Ecg)
        {
            Numbers.Show(painter, ref _pleth, Numbers.Of(vitals.PlethRate), Ink.Cyan, PlethX + 24, SourcesY, small, Align.Left);
            Numbers.Show(painter, ref _arterial, Numbers.Of(vitals.ArterialRate), Ink.Red, ArterialX + 20, SourcesY, small, Align.Left);
        }

        _turn = _turn == Turn.Ecg ? Turn.Pulses : Turn.Ecg;
    }

    // The reason for dashes goes under them, inside their field, so a number wipes it.
    private void PaintRate(Reading rate, Ink ink)
    {
        if (!rate.IsValid && rate.Status != _status)
        {
            _status = rate.Status;
            _rate = 0;
        }

        int before = _rate;
        Numbers.Show(Painter, ref _rate, Numbers.Of(rate), ink, DigitsX, Y, _digits, Align.Right);
        if (_rate != before && !rate.IsValid)
        {
            Painter.Small(Right - StatusWidth, StatusY, StatusWidth, ReadingStatusText.Of(rate.Status), ink, Align.Right);
        }
    }

    private static string NameOf(RateSource source) => source switch
    {
        RateSource.Ecg => "ECG",
        RateSource.Pleth => "Pleth",
        RateSource.Arterial => "ABP",
        _ => "Fused",
    };
}
