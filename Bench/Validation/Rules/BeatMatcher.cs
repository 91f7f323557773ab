using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Bench.Replay;

namespace NanoMonitor.Bench.Validation.Rules;

/// <summary>
/// Pairs labelled beats with detections, one to one. A label may follow its detection by <paramref name="leastLag"/> to
/// <paramref name="mostLag"/> seconds, and the pairs nearest the middle of that are made first.
/// </summary>
internal sealed class BeatMatcher(double leastLag, double mostLag)
{
    /// <summary>Every beat and every detection once, with its partner or with null. Both must come in time order.</summary>
    public IEnumerable<(Annotation? Beat, Detection? Found)> Match(IEnumerable<Annotation> beats, IEnumerable<Detection> detections)
    {
        using var next = detections.GetEnumerator();
        bool hasNext = next.MoveNext();
        foreach (var rivals in Rivals(beats))
        {
            var found = new List<Detection>();
            for (; hasNext && next.Current.Seconds <= rivals[^1].TimeSeconds - leastLag; hasNext = next.MoveNext())
            {
                found.Add(next.Current);
            }

            foreach (var pair in Pair(rivals, found))
            {
                yield return pair;
            }
        }

        for (; hasNext; hasNext = next.MoveNext())
        {
            yield return (null, next.Current);
        }
    }

    /// <summary>Runs of beats so close that they may claim the same detection. Each run can be settled alone.</summary>
    private IEnumerable<List<Annotation>> Rivals(IEnumerable<Annotation> beats)
    {
        var run = new List<Annotation>();
        foreach (var beat in beats)
        {
            if (run is [.., var last] && beat.TimeSeconds - mostLag > last.TimeSeconds - leastLag)
            {
                yield return run;
                run = [];
            }

            run.Add(beat);
        }

        if (run.Count > 0)
        {
            yield return run;
        }
    }

    private IEnumerable<(Annotation?, Detection?)> Pair(List<Annotation> beats, List<Detection> found)
    {
        var candidates = new List<(double Distance, int Beat, int Found)>();
        foreach (var (i, (time, _, _)) in beats.Index())
        {
            int first = SortedTimes.FirstFrom(found, detection => detection.Seconds, time - mostLag);
            for (int j = first; j < found.Count && found[j].Seconds <= time - leastLag; j++)
            {
                candidates.Add((Math.Abs(time - found[j].Seconds - ((leastLag + mostLag) / 2)), i, j));
            }
        }

        var partners = new Detection?[beats.Count];
        bool[] isTaken = new bool[found.Count];
        candidates.Sort();
        foreach (var (_, i, j) in candidates.Where(pair => partners[pair.Beat] == null && !isTaken[pair.Found]))
        {
            partners[i] = found[j];
            isTaken[j] = true;
        }

        return beats.Select((beat, i) => ((Annotation?)beat, partners[i]))
            .Concat(found.Where((_, j) => !isTaken[j]).Select(extra => ((Annotation?)null, (Detection?)extra)));
    }
}
