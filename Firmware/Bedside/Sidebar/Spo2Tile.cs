using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>SpO2, its signal quality as a bar, and the reason when there is no number.</summary>
internal sealed class Spo2Tile(MonitorState state, Painter painter) : Tile(state, painter)
{
    private const int Y = 98;
    private const int FootY = Y + 31;
    private const int Segments = 5;
    private const int BarX = Left + 15;
    private const long AlarmMask = (1L << (int)AlarmId.Desaturation) | (1L << (int)AlarmId.Spo2Low) | (1L << (int)AlarmId.Spo2High);

    private readonly Font _digits = new LargeDigits();
    private int _percent;
    private int _segments = -1;
    private int _status = -1;

    protected override void PaintLabels()
    {
        PaintRule(Y - 2);
        Painter.Small(Left, Y, 40, "SpO2 %", Ink.Cyan);
        Painter.Small(Left, FootY, BarX - Left, "SQ", Ink.Grey);
    }

    protected override void PaintLimits(MonitorSettings settings) => PaintLimitPair(Y + 10, settings.Spo2Low, settings.Spo2High);

    protected override void PaintValues()
    {
        Reading spo2 = State.Vitals.Spo2Percent;
        Reading quality = State.Vitals.Spo2Quality;
        Ink ink = Ink.Cyan;
        Numbers.Show(Painter, ref _percent, Numbers.Of(spo2), InkFor(AlarmMask, ink), Right - 60, Y, _digits, Align.Right);
        int segments = quality.IsValid ? IntMath.Clamp(((quality.Value * Segments) + 50) / 100, 0, Segments) : 0;
        if (segments != _segments)
        {
            _segments = segments;
            Painter.Small(BarX, FootY, 30, Symbol.Bar(segments, Segments), ink);
        }

        if (_status != (int)spo2.Status)
        {
            _status = (int)spo2.Status;
            Painter.Small(Right - StatusWidth, FootY, StatusWidth, ReadingStatusText.Of(spo2.Status), ink, Align.Right);
        }
    }
}
