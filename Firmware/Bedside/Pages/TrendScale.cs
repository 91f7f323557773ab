using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Bedside.Waves;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>One lane of the chart, in its stored unit. It spans the usual range, and whole notches more for what lies outside.</summary>
internal sealed class TrendScale(TrendLane lane, Ink ink, int usualLow, int usualHigh, int notch)
{
    /// <summary>With the line that ends it.</summary>
    public const int Height = 34;

    /// <summary>What the lane is drawn with.</summary>
    public readonly byte[] Run = Palette.Run(ink, Height);
    public int Low;
    public int High;

    /// <summary>The extremes of what has been drawn since the last <see cref="Refit"/>.</summary>
    public int Least = byte.MaxValue;
    public int Most;

    /// <summary>True if the scale has changed.</summary>
    public bool Refit()
    {
        int low = Least < usualLow ? Least / notch * notch : usualLow;
        int high = Most > usualHigh ? (Most + notch - 1) / notch * notch : usualHigh;
        bool changed = low != Low || high != High;
        Low = low;
        High = high;
        Least = byte.MaxValue;
        Most = 0;
        return changed;
    }

    /// <summary>The upper of the two rows that mark a value.</summary>
    public int RowOf(int value)
    {
        Least = value < Least ? value : Least;
        Most = value > Most ? value : Most;
        return value >= High ? 1 : value <= Low ? Height - 4 : 1 + ((High - value) * (Height - 5) / (High - Low));
    }

    public void PaintLabels(Painter painter, int top)
    {
        int y = top + ((int)lane * Height);
        string name = lane == TrendLane.HeartRate ? "HR" : lane == TrendLane.Spo2 ? "SpO2" : lane == TrendLane.Pressure ? "BP" : "Temp";
        painter.Small(1, y, WaveLabels.Width - 1, TextOf(High), ink, Align.Right);
        painter.Small(1, y + 12, WaveLabels.Width - 1, name, ink);
        painter.Small(1, y + Height - Layout.SmallLine, WaveLabels.Width - 1, TextOf(Low), ink, Align.Right);
    }

    private string TextOf(int value) => (lane switch
    {
        TrendLane.HeartRate => value * 2,
        TrendLane.Temperature => (value + Trends.TemperatureFloorDeciC) / 10,
        _ => value,
    }).ToString();
}
