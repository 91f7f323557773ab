using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>To the left of the live waves: names, the 1 mV marks and the pressure's scale. A lane with no signal is grey.</summary>
internal sealed class WaveLabels(Painter painter, LiveWaves waves, WaveView view)
{
    public const int Width = Layout.BandX - 2;

    private const int MarkX = Width - 3;
    private const int FullMarkRows = 1000 / EcgTrace.FullSizeUvPerRow;

    // What each lane's label shows, as one number.
    private int _ecg1 = -1;
    private int _ecg2 = -1;
    private int _pleth = -1;
    private int _pressure = -1;
    private int _breath = -1;

    /// <summary>The 1 mV mark, standing on the baseline of the ECG lane whose top is at <paramref name="y"/>.</summary>
    public static void PaintMark(Painter painter, int y, int halvings, Ink ink)
    {
        int baseY = y + EcgTrace.BaselineRow;
        painter.Small(1, baseY - Layout.SmallLine + 2, MarkX - 1, "1 mV", Ink.Grey);
        painter.Fill(MarkX, baseY - FullMarkRows, 2, FullMarkRows, Palette.Black);
        painter.Fill(MarkX, baseY - (FullMarkRows >> halvings), 2, FullMarkRows >> halvings, Palette.ColourOf(ink));
    }

    /// <summary>Queues the first label that is out of date. False if there is none.</summary>
    public bool Paint() =>
        PaintEcg(waves.Ecg1, 0, ref _ecg1)
        || (view == WaveView.Scroll
            && (PaintEcg(waves.Ecg2, LiveWaves.Ecg2Y, ref _ecg2)
                || PaintName(waves.Pleth, LiveWaves.PlethY, Ink.Cyan, ref _pleth)
                || PaintPressure(waves.Pressure)
                || PaintName(waves.Breath, LiveWaves.BreathY, Ink.Yellow, ref _breath)));

    private bool PaintEcg(EcgTrace trace, int y, ref int shown)
    {
        bool isUsed = trace.Signal.State == SensorState.Live;
        bool isFirst = (y == 0) != waves.AreLeadsSwapped;
        int content = ((isUsed ? trace.Halvings + 1 : 0) << 1) | (isFirst ? 1 : 0);
        if (content == shown)
        {
            return false;
        }

        shown = content;
        Ink ink = isUsed ? Ink.Green : Ink.Grey;
        painter.Small(1, y + 2, Width - 1, isFirst ? "II" : "ECG2", ink);
        PaintMark(painter, y, trace.Halvings, ink);
        return true;
    }

    private bool PaintName(Trace trace, int y, Ink ink, ref int shown)
    {
        ink = trace.Signal.State == SensorState.Live ? ink : Ink.Grey;
        if ((int)ink == shown)
        {
            return false;
        }

        shown = (int)ink;
        painter.Small(1, y + 15, Width - 1, trace == waves.Pleth ? "Pleth" : "Resp", ink);
        return true;
    }

    private bool PaintPressure(SlowTrace trace)
    {
        bool isUsed = trace.Signal.State == SensorState.Live && trace.High > trace.Low;
        int content = isUsed ? (trace.High << 16) + trace.Low : 0;
        if (content == _pressure)
        {
            return false;
        }

        _pressure = content;
        painter.Small(1, LiveWaves.PressureY, Width - 1, isUsed ? (trace.High / 10).ToString() : "", Ink.Red, Align.Right);
        painter.Small(1, LiveWaves.PressureY + 15, Width - 1, "ABP", isUsed ? Ink.Red : Ink.Grey);
        painter.Small(1, LiveWaves.PressureY + 31, Width - 1, isUsed ? (trace.Low / 10).ToString() : "", Ink.Red, Align.Right);
        return true;
    }
}
