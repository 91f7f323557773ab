using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>Respiration and temperature, side by side. Under each are its limits, or the reason that it has no number.</summary>
internal sealed class BreathAndTemperatureTile(MonitorState state, Painter painter, Font digits) : Tile(state, painter)
{
    private const int Y = 186;
    private const int DigitsY = Y + Layout.SmallLine;
    private const int FootY = DigitsY + 20;
    private const int BreathWidth = 53;
    private const int GapWidth = 4;
    private const int TemperatureX = Left + BreathWidth + GapWidth;
    private const int TemperatureWidth = Right + 1 - TemperatureX;

    private const long BreathMask =
        (1L << (int)AlarmId.Apnoea) | (1L << (int)AlarmId.RespirationLow) | (1L << (int)AlarmId.RespirationHigh);

    private const long TemperatureMask = (1L << (int)AlarmId.TemperatureLow) | (1L << (int)AlarmId.TemperatureHigh);

    private readonly SteadyValue _steadyDeciC = new();
    private int _breaths;
    private int _breathStatus;
    private int _temperatureStatus;
    private int _deciC;
    private Ink _temperatureInk;

    protected override void PaintLabels()
    {
        PaintRule(Y - 2);
        Painter.Small(Left, Y, BreathWidth, "Resp /min", Ink.Yellow);
        Painter.Small(TemperatureX, Y, TemperatureWidth, "Temp " + Symbol.Degree + "C", Ink.White);
    }

    protected override void PaintLimits(MonitorSettings settings) => _breathStatus = _temperatureStatus = -1;

    protected override void PaintValues()
    {
        MonitorSettings settings = State.Settings;
        Reading breaths = State.Vitals.RespirationDeciRate;
        int perMinute = breaths.IsValid ? (breaths.Value + 5) / 10 : Numbers.Dashes;
        Numbers.Show(Painter, ref _breaths, perMinute, InkFor(BreathMask, Ink.Yellow), Left, DigitsY, digits, Align.Left);
        if (_breathStatus != (int)breaths.Status)
        {
            _breathStatus = (int)breaths.Status;
            Painter.Small(Left, FootY, BreathWidth, FootOf(breaths, settings.RespirationLow, settings.RespirationHigh), Ink.Grey);
        }

        Reading temperature = State.Vitals.TemperatureDeciC;
        Setting low = settings.TemperatureLowDeciC;
        int deciC = _steadyDeciC.Of(temperature);
        Ink ink = InkFor(TemperatureMask, Ink.White);
        if (deciC != _deciC || ink != _temperatureInk)
        {
            _deciC = deciC;
            _temperatureInk = ink;
            Painter.Write(TemperatureX, DigitsY, 46, (deciC < 0 ? "--" : low.Format(deciC)).ToCharArray(), digits, ink, Align.Left);
        }

        if (_temperatureStatus != (int)temperature.Status)
        {
            _temperatureStatus = (int)temperature.Status;
            Painter.Small(TemperatureX, FootY, TemperatureWidth, FootOf(temperature, low, settings.TemperatureHighDeciC), Ink.Grey);
        }
    }

    private static string FootOf(Reading reading, Setting low, Setting high) =>
        reading.IsValid ? low.Format(low.Value) + " - " + high.Format(high.Value) : ReadingStatusText.Of(reading.Status);
}
