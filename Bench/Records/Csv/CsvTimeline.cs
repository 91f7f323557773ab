namespace NanoMonitor.Bench.Records.Csv;

/// <summary>
/// Puts a table's rows on an even grid. Times in files are rounded, jitter and skip, so rows are taken as evenly spaced for as long
/// as their times agree; where they do not, a gap is left or a row is dropped.
/// </summary>
internal sealed class CsvTimeline
{
    private const int SampledSteps = 4096;
    private const double CoarsestTickSeconds = 0.05;

    /// <summary>Rows at a rate that the user gave.</summary>
    public CsvTimeline(double rateHz, long rows)
    {
        RateHz = rateHz;
        Samples = rows;
        Runs.Start(0, 0);
        Runs.Extend(rows - 1);
    }

    /// <summary>Rows at times in seconds, which never go back. They are read through several times.</summary>
    public CsvTimeline(string path, IEnumerable<double> times)
    {
        var steps = StepsOf(times);
        double[] usual = [.. steps.Where(step => step > 0).Take(SampledSteps).Order()];
        double tick = TickOf(steps);
        if (usual.Length == 0 || tick > CoarsestTickSeconds)
        {
            throw new RecordingException(path, "its times are too coarse to tell the rows apart; give the samples a second with --rate");
        }

        // Where nine steps in ten are alike, one missing row is plain to see. Where they jitter, it is not.
        double median = usual[usual.Length / 2];
        bool isSteady = usual[usual.Length * 19 / 20] - usual[usual.Length / 20] < median / 10;
        double longestStep = Math.Max(median * (isSteady ? 1.5 : 2.5), tick * 1.5);
        var (count, seconds) = steps.Where(step => step <= longestStep)
            .Aggregate((Count: 0L, Seconds: 0.0), (sum, step) => (sum.Count + 1, sum.Seconds + step));
        RateHz = Rounded(count / seconds, seconds, tick);
        RecordLimits.CheckRate(path, RateHz);
        Place(path, times, toleranceSamples: Math.Max(0.75, 1.25 * tick * RateHz));
    }

    public double RateHz { get; }

    public long Samples { get; private set; }

    public RunTable Runs { get; } = new();

    private static IEnumerable<double> StepsOf(IEnumerable<double> times)
    {
        double? last = null;
        foreach (double time in times)
        {
            if (last != null)
            {
                yield return time - last.Value;
            }

            last = time;
        }
    }

    // Where rows share a time, the step that follows is the resolution of the clock.
    private static double TickOf(IEnumerable<double> steps) =>
        steps.Aggregate((Tick: 0.0, Last: 1.0), (state, step) => (state.Last == 0 ? Math.Max(state.Tick, step) : state.Tick, step)).Tick;

    // A round rate is the true one if the whole recording cannot tell the two apart.
    private static double Rounded(double rateHz, double seconds, double tick)
    {
        double round = Math.Round(rateHz * 2) / 2;
        return round > 0 && Math.Abs(round - rateHz) * seconds < Math.Max(0.5, tick * rateHz) ? round : rateHz;
    }

    private void Place(string path, IEnumerable<double> times, double toleranceSamples)
    {
        double origin = times.First();
        bool followsOn = false;
        long row = 0;
        foreach (double time in times)
        {
            RecordLimits.CheckDuration(path, time - origin);
            double lateSamples = ((time - origin) * RateHz) - Samples;
            if (lateSamples < -toleranceSamples)
            {
                followsOn = false;
            }
            else if (followsOn && lateSamples <= toleranceSamples)
            {
                Runs.Extend();
                Samples++;
            }
            else
            {
                Samples += (long)Math.Max(0, Math.Round(lateSamples));
                Runs.Start(Samples++ / RateHz, row);
                followsOn = true;
            }

            row++;
        }
    }
}
