using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>The arterial pressures, and the latest cuff reading with its age.</summary>
internal sealed class PressureTile(MonitorState state, Painter painter, Font digits) : Tile(state, painter)
{
    private const int Y = 143;
    private const int DigitsY = Y + Layout.SmallLine;
    private const int NumberWidth = 39;
    private const int SlashWidth = 9;
    private const int SlashX = Right - NumberWidth - SlashWidth;
    private const int MeanX = Right - 15;

    private const long AlarmMask =
        (1L << (int)AlarmId.ArterialDisconnected) | (1L << (int)AlarmId.PressureLow) | (1L << (int)AlarmId.PressureHigh);

    private readonly SteadyValue _steadySystolic = new();
    private readonly SteadyValue _steadyDiastolic = new();
    private readonly SteadyValue _steadyMean = new();
    private int _systolic;
    private int _diastolic;
    private int _mean;
    private Ink _ink;
    private int _status = -1;
    private long _cuffMs = -1;
    private int _cuffMinutes;

    protected override void PaintLabels()
    {
        PaintRule(Y - 2);
        Painter.Small(Left, Y, Right - StatusWidth - Left, "ABP mmHg", Ink.Red);
    }

    protected override void PaintLimits(MonitorSettings settings) => PaintLimitPair(DigitsY, settings.SystolicLow, settings.SystolicHigh);

    protected override void PaintValues()
    {
        Vitals vitals = State.Vitals;
        Painter painter = Painter;
        Ink ink = InkFor(AlarmMask, Ink.Red);
        int systolic = _steadySystolic.Of(vitals.SystolicMmHg);
        Numbers.Show(painter, ref _systolic, systolic, ink, SlashX - NumberWidth, DigitsY, digits, Align.Right);
        if (ink != _ink)
        {
            _ink = ink;
            painter.Write(SlashX, DigitsY, SlashWidth, ['/'], digits, ink, Align.Left);
        }

        int diastolic = _steadyDiastolic.Of(vitals.DiastolicMmHg);
        Numbers.Show(painter, ref _diastolic, diastolic, ink, SlashX + SlashWidth, DigitsY, digits, Align.Left);
        PaintMean(vitals.MeanMmHg);
        PaintCuff(vitals.CuffSystolicMmHg, vitals.CuffDiastolicMmHg);
    }

    // The reason for a missing pressure takes the mean's place.
    private void PaintMean(Reading mean)
    {
        Ink ink = Ink.Red;
        if (_status != (int)mean.Status)
        {
            _status = (int)mean.Status;
            _mean = 0;
            string text = mean.IsValid ? "mean " : ReadingStatusText.Of(mean.Status);
            Painter.Small(Right - StatusWidth, Y, StatusWidth - (mean.IsValid ? Right - MeanX : 0), text, ink, Align.Right);
        }

        int meanMmHg = _steadyMean.Of(mean);
        if (mean.IsValid)
        {
            Numbers.Show(Painter, ref _mean, meanMmHg, ink, MeanX, Y, Painter.SmallFont, Align.Left);
        }
    }

    private void PaintCuff(Reading systolic, Reading diastolic)
    {
        long cuffMs = systolic.IsValid ? systolic.TimeMs : 0;
        int minutes = systolic.IsValid ? (int)((State.Log.NowMs - cuffMs) / 60_000) : 0;
        minutes -= minutes >= 120 ? minutes % 60 : 0;
        if (cuffMs != _cuffMs || minutes != _cuffMinutes)
        {
            _cuffMs = cuffMs;
            _cuffMinutes = minutes;
            string text = !systolic.IsValid ? "--/--"
                : systolic.Value.ToString() + "/" + diastolic.Value.ToString() + ", " + TimeText.Span(minutes) + " ago";
            Painter.Small(Left, Y + 31, Right - Left, "Cuff " + text, systolic.IsValid ? Ink.White : Ink.Grey);
        }
    }
}
