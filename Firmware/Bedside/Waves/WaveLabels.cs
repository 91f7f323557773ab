using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Drawing;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>To the left of the live waves: names, the 1 mV marks and the pressure's scale. An unused lane's are grey.</summary>
internal sealed class WaveLabels(Painter painter, LiveWaves waves, WaveView view)
{
    public const int Width = Layout.BandX - 2;

    private const int Lanes = 5;
    private const int MarkX = Width - 3;
    private const int FullMarkRows = 1000 / EcgTrace.FullSizeUvPerRow;

    private readonly Shown _shown = new(Lanes);
    private int _lane;

    /// <summary>The 1 mV mark, standing on the baseline of the ECG lane whose top is at <paramref name="y"/>.</summary>
    public static void PaintMark(Painter painter, int y, int halvings, Ink ink)
    {
        int baseY = y + EcgTrace.BaselineRow;
        painter.Small(1, baseY - Layout.SmallLine + 2, MarkX - 1, "1 mV", painter.Inks.Grey);
        painter.Fill(MarkX, baseY - FullMarkRows, 2, FullMarkRows, Palette.Black);
        painter.Fill(MarkX, baseY - (FullMarkRows >> halvings), 2, FullMarkRows >> halvings, ink.Colour);
    }

    /// <summary>Queues the next label that is out of date. False after the last lane.</summary>
    public bool Paint()
    {
        do
        {
            PaintLane();
            _lane = view == WaveView.Scroll ? (_lane + 1) % Lanes : 0;
        }
        while (_lane != 0 && painter.IsIdle);

        return _lane != 0;
    }

    private void PaintLane()
    {
        switch (_lane)
        {
            case 0:
                PaintEcg(waves.Ecg1, 0);
                break;
            case 1:
                PaintEcg(waves.Ecg2, LiveWaves.Ecg2Y);
                break;
            case 2:
                PaintName(waves.Pleth, LiveWaves.PlethY, painter.Inks.Cyan);
                break;
            case 3:
                PaintPressure(waves.Pressure);
                break;
            default:
                PaintName(waves.Breath, LiveWaves.BreathY, painter.Inks.Yellow);
                break;
        }
    }

    private void PaintEcg(EcgTrace trace, int y)
    {
        bool isUsed = trace.Signal.State != SensorState.Absent;
        bool isFirst = waves.IsFirstLead(trace);
        if (_shown.Changes(_lane, ((isUsed ? trace.Halvings : -1) << 1) | (isFirst ? 1 : 0)))
        {
            Ink ink = isUsed ? painter.Inks.Green : painter.Inks.Grey;
            painter.Small(1, y + 2, Width - 1, isFirst ? "II" : "ECG2", ink);
            PaintMark(painter, y, trace.Halvings, ink);
        }
    }

    private void PaintName(Trace trace, int y, Ink ink)
    {
        bool isUsed = trace.Signal.State != SensorState.Absent;
        if (_shown.Changes(_lane, isUsed ? 1 : 0))
        {
            painter.Small(1, y + 15, Width - 1, trace == waves.Pleth ? "Pleth" : "Resp", isUsed ? ink : painter.Inks.Grey);
        }
    }

    private void PaintPressure(SlowTrace trace)
    {
        bool isUsed = trace.Signal.State != SensorState.Absent && trace.High > trace.Low;
        if (_shown.Changes(_lane, isUsed ? (trace.High << 16) + trace.Low : 0))
        {
            Ink grey = painter.Inks.Grey;
            painter.Small(1, LiveWaves.PressureY, Width - 1, isUsed ? (trace.High / 10).ToString() : "", grey, Align.Right);
            painter.Small(1, LiveWaves.PressureY + 15, Width - 1, "ABP", isUsed ? painter.Inks.Red : grey);
            painter.Small(1, LiveWaves.PressureY + 31, Width - 1, isUsed ? (trace.Low / 10).ToString() : "", grey, Align.Right);
        }
    }
}
