namespace NanoMonitor.Bench.Validation;

/// <summary>The time that some stretches cover between them. They may overlap, and come in any order.</summary>
internal sealed class Coverage
{
    private readonly List<Stretch> _joined = [];

    public Coverage(IEnumerable<Stretch> stretches)
    {
        foreach (var stretch in stretches.OrderBy(stretch => stretch.Start))
        {
            if (_joined is [.., var last] && last.Touches(stretch))
            {
                _joined[^1] = last with { End = Math.Max(last.End, stretch.End) };
            }
            else
            {
                _joined.Add(stretch);
            }
        }
    }

    public bool Touches(double fromSeconds, double toSeconds) =>
        SortedTimes.FirstFrom(_joined, stretch => stretch.End, fromSeconds) is var next && next < _joined.Count
        && _joined[next].Start <= toSeconds;
}
