namespace NanoMonitor.Bench.Review;

/// <summary>Fills a span with a series from a sample number on. What is missing is NaN.</summary>
internal delegate void SeriesReader(long firstSample, Span<double> values);

/// <summary>Evenly spaced points for the page to join up. Null is a gap.</summary>
internal sealed record Trace(double StartSeconds, double StepSeconds, float?[] Values)
{
    private const int BlockSamples = 1 << 14;

    /// <summary>
    /// Where the samples outnumber the window's columns, each column gets its lowest and highest, so that no peak is lost.
    /// </summary>
    public static Trace Of(SeriesReader read, double rateHz, Window window)
    {
        long first = (long)Math.Floor(window.From * rateHz);
        long count = (long)Math.Ceiling(window.To * rateHz) + 1 - first;
        int perColumn = (int)Math.Ceiling((double)count / window.Columns);
        int pointsPerColumn = Math.Min(perColumn, 2);
        int columnsPerBlock = Math.Max(1, BlockSamples / perColumn);

        List<float?> values = [];
        double[] block = new double[columnsPerBlock * perColumn];
        for (long done = 0; done < count; done += block.Length)
        {
            var samples = block.AsSpan(0, (int)Math.Min(block.Length, count - done));
            read(first + done, samples);
            for (int start = 0; start < samples.Length; start += perColumn)
            {
                values.AddRange(Extremes(samples.Slice(start, Math.Min(perColumn, samples.Length - start))).Take(pointsPerColumn));
            }
        }

        return new Trace(first / rateHz, perColumn / rateHz / pointsPerColumn, [.. values]);
    }

    /// <summary>In the order in which they occur.</summary>
    private static float?[] Extremes(ReadOnlySpan<double> samples)
    {
        int lowest = -1;
        int highest = -1;
        for (int i = 0; i < samples.Length; i++)
        {
            if (float.IsFinite((float)samples[i]))
            {
                lowest = lowest < 0 || samples[i] < samples[lowest] ? i : lowest;
                highest = highest < 0 || samples[i] > samples[highest] ? i : highest;
            }
        }

        return lowest < 0 ? [null, null] : [(float)samples[Math.Min(lowest, highest)], (float)samples[Math.Max(lowest, highest)]];
    }
}

/// <summary>The seconds of a recording that a chart shows, and its width in pixels.</summary>
internal readonly record struct Window(double From, double To, int Columns);
