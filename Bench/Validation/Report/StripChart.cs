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
    private const int TextDrop = 24;

    // Each column of this width keeps its lowest and highest sample, so that no spike is lost.
    private const int ColumnWidth = 2;

    private readonly StringBuilder _back = new();
    private readonly StringBuilder _front = new();
    private int _top;

    private int Right => X(shown.End);

    /// <summary>Adds a lane with a wave, scaled to fill it unless it spans less than <paramref name="leastSpan"/>.</summary>
    public void AddWave(string style, string name, string units, double[] values, double firstSeconds, double rateHz, double leastSpan)
    {
        double[] valid = Array.FindAll(values, double.IsFinite);
        var (low, high) = valid.Length > 0 ? (valid.Min(), valid.Max()) : (0, 0);
        double scale = (WaveHeight - 10) / Math.Max(high - low, leastSpan);
        int Y(double value) => _top + (WaveHeight / 2) - (int)Math.Round((value - ((low + high) / 2)) * scale);

        _front.Append($"<path class=\"{style}\" d=\"");
        (int X, int Y)? pen = null;
        foreach (var column in values.Index().GroupBy(sample => X(firstSeconds + (sample.Index / rateHz)) / ColumnWidth * ColumnWidth))
        {
            var drawn = column.Where(sample => double.IsFinite(sample.Item)).ToList();
            pen = drawn.Count > 0 ? pen : null;
            foreach (var (_, value) in drawn.Count > 0 ? new[] { drawn.MinBy(s => s.Item), drawn.MaxBy(s => s.Item) }.Distinct().Order() : Enumerable.Empty<(int, double)>())
            {
                _front.Append(pen is var (x, y) ? $" {column.Key - x} {Y(value) - y}" : $"M{column.Key} {Y(value)}l0 0");
                pen = (column.Key, Y(value));
            }
        }

        _front.Append("\"/>");
        AddLabel(name, (WaveHeight / 2) - 6, style + " name");
        AddLabel(valid.Length > 0 ? $"{low:G3} to {high:G3}" : "no signal", (WaveHeight / 2) + 22, "scale");
        AddLabel(units, (WaveHeight / 2) + 46, "scale");
        _top += WaveHeight;
    }

    /// <summary>Adds a row of short texts, each centred on its time.</summary>
    public void AddRow(string name, IEnumerable<(double Seconds, string Text, string Style)> marks)
    {
        AddLabel(name, TextDrop, "scale");
        foreach (var (seconds, text, style) in marks.Where(mark => shown.Touches(new Stretch(mark.Seconds, mark.Seconds))))
        {
            _front.Append($"<text class=\"mark {style}\" x=\"{X(seconds)}\" y=\"{_top + TextDrop}\">{Text(text)}</text>");
        }

        _top += RowHeight;
    }

    /// <summary>Adds a row with a bar for each stretch, unless none is in view.</summary>
    public void AddBars(string name, string style, IEnumerable<Stretch> stretches)
    {
        var inView = stretches.Where(shown.Touches).ToList();
        foreach (var (start, end) in inView)
        {
            _front.Append($"<rect class=\"{style}\" x=\"{X(start)}\" y=\"{_top + 8}\" width=\"{Math.Max(4, X(end) - X(start))}\" height=\"{RowHeight - 14}\"/>");
        }

        if (inView.Count > 0)
        {
            AddRow(name, []);
        }
    }

    /// <summary>The picture, with a line at each second and a bold one at the moment that matters.</summary>
    public string Finish(double moment)
    {
        var seconds = Enumerable.Range((int)Math.Ceiling(shown.Start), Math.Max(0, (int)shown.End - (int)Math.Ceiling(shown.Start) + 1)).ToList();
        _back.Append($"<path class=\"grid\" d=\"{string.Concat(seconds.Select(second => $"M{X(second)} 0V{_top}"))}\"/>");
        _back.Append($"<path class=\"moment\" d=\"M{X(moment)} 0V{_top}\"/>");
        AddRow("time", seconds.Where(second => second % 5 == 0).Select(second => ((double)second, Clock(second), "scale")));
        return $"<svg role=\"img\" aria-label=\"Waveforms and detected beats\" viewBox=\"0 0 {Right + 40} {_top}\">{_back}{_front}</svg>";
    }

    private int X(double seconds) => LabelWidth + (int)Math.Round((Math.Clamp(seconds, shown.Start, shown.End) - shown.Start) * UnitsPerSecond);

    private void AddLabel(string text, int drop, string style) => _front.Append($"<text class=\"{style}\" y=\"{_top + drop}\">{Text(text)}</text>");
}
