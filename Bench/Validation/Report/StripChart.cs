using System.Text;
using static NanoMonitor.Bench.Validation.Report.Markup;

namespace NanoMonitor.Bench.Validation.Report;

/// <summary>Draws lanes of waves and marks on one time axis, from the top down, as SVG.</summary>
internal sealed class StripChart(Stretch shown)
{
    private const int UnitsPerSecond = 100;
    private const int LabelWidth = 230;
    private const int WaveHeight = 170;
    private const int RowHeight = 34;
    private const int BarHeight = 20;
    private const int TextDrop = 24;
    private const int Margin = 40;
    private const int ClockEverySeconds = 5;

    // Each column of this width keeps its lowest and highest sample, so that no spike is lost.
    private const int ColumnWidth = 2;

    private readonly StringBuilder _drawing = new();
    private int _top;

    /// <summary>Adds a lane with a wave, scaled to fill it unless it spans less than <paramref name="leastSpan"/>.</summary>
    public void AddWave(string style, string name, string units, double[] values, double firstSeconds, double rateHz, double leastSpan)
    {
        double[] valid = Array.FindAll(values, double.IsFinite);
        var (low, high) = valid.Length > 0 ? (valid.Min(), valid.Max()) : (0, 0);
        double scale = (WaveHeight - (BarHeight / 2)) / Math.Max(high - low, leastSpan);
        int Y(double value) => _top + (WaveHeight / 2) - (int)Math.Round((value - ((low + high) / 2)) * scale);

        var columns = values.Index().GroupBy(sample => X(firstSeconds + (sample.Index / rateHz)) / ColumnWidth * ColumnWidth);
        _drawing.Append($"<path class=\"{style}\" d=\"");
        (int X, int Y)? pen = null;
        foreach (var column in columns)
        {
            int[] heights = [.. Extremes(column).Select(Y)];
            pen = heights.Length > 0 ? pen : null;
            foreach (int y in heights)
            {
                _drawing.Append(pen is { } from ? $" {column.Key - from.X} {y - from.Y}" : $"M{column.Key} {y}l0 0");
                pen = (column.Key, y);
            }
        }

        _drawing.Append("\"/>");
        AddLabel(name, (WaveHeight - TextDrop) / 2, style + " name");
        AddLabel(valid.Length > 0 ? $"{low:G3} to {high:G3}" : "no signal", (WaveHeight / 2) + TextDrop, "scale");
        AddLabel(units, (WaveHeight / 2) + (2 * TextDrop), "scale");
        _top += WaveHeight;
    }

    /// <summary>Adds a row of short texts, each centred on its time, which must be in view.</summary>
    public void AddRow(string name, IEnumerable<(double Seconds, string Text, string Style)> marks)
    {
        AddLabel(name, TextDrop, "scale");
        foreach (var (seconds, text, style) in marks)
        {
            _drawing.Append($"<text class=\"mark {style}\" x=\"{X(seconds)}\" y=\"{_top + TextDrop}\">{Text(text)}</text>");
        }

        _top += RowHeight;
    }

    /// <summary>Adds a row with a bar for each stretch, unless none is in view.</summary>
    public void AddBars(string name, string style, IEnumerable<Stretch> stretches)
    {
        var inView = stretches.Where(shown.Touches).ToList();
        foreach (var (start, end) in inView)
        {
            var (top, width) = (_top + ((RowHeight - BarHeight) / 2), Math.Max(ColumnWidth, X(end) - X(start)));
            _drawing.Append($"<rect class=\"{style}\" x=\"{X(start)}\" y=\"{top}\" width=\"{width}\" height=\"{BarHeight}\"/>");
        }

        if (inView.Count > 0)
        {
            AddRow(name, []);
        }
    }

    /// <summary>The picture, with a line at each second and a bold one at the moment that matters.</summary>
    public string Finish(double moment)
    {
        var seconds = shown.WholeSeconds.ToList();
        string lines = $"<path class=\"grid\" d=\"{string.Concat(seconds.Select(second => $"M{X(second)} 0V{_top}"))}\"/>"
            + $"<path class=\"moment\" d=\"M{X(moment)} 0V{_top}\"/>";
        AddRow("time", seconds.Where(second => second % ClockEverySeconds == 0).Select(second => ((double)second, Clock(second), "scale")));
        return $"<svg role=\"img\" aria-label=\"Waves and beats\" viewBox=\"0 0 {X(shown.End) + Margin} {_top}\">{lines}{_drawing}</svg>";
    }

    // The lowest and the highest, in the order they came.
    private static IEnumerable<double> Extremes(IEnumerable<(int Index, double Value)> column)
    {
        var byValue = column.Where(sample => double.IsFinite(sample.Value)).OrderBy(sample => sample.Value).ToList();
        return byValue.Take(1).Union(byValue.TakeLast(1)).Order().Select(sample => sample.Value);
    }

    private int X(double seconds) =>
        LabelWidth + (int)Math.Round((Math.Clamp(seconds, shown.Start, shown.End) - shown.Start) * UnitsPerSecond);

    private void AddLabel(string text, int drop, string style) =>
        _drawing.Append($"<text class=\"{style}\" y=\"{_top + drop}\">{Text(text)}</text>");
}
