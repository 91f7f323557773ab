namespace NanoMonitor.Bench.Records;

/// <summary>The level and the swing of a signal in its file's units, from a few stretches. It only serves to notice wrong units.</summary>
internal readonly record struct SignalSize(double Median, double Swing, double Range)
{
    private const int Stretches = 8;
    private const int StretchSamples = 2048;

    /// <summary><c>Swing</c> spans the middle nine tenths of the values, and <c>Range</c> all of them. All are 0 for a signal with no values.</summary>
    public static SignalSize Of(Recording recording, int signal)
    {
        double[] values = new double[Stretches * StretchSamples];
        long spacing = Math.Max(StretchSamples, recording.Signals[signal].SampleCount / Stretches);
        for (int i = 0; i < Stretches; i++)
        {
            recording.Read(signal, i * spacing, values.AsSpan(i * StretchSamples, StretchSamples));
        }

        values = Array.FindAll(values, double.IsFinite);
        Array.Sort(values);
        int count = values.Length;
        return count == 0 ? default : new SignalSize(values[count / 2], values[count * 19 / 20] - values[count / 20], values[^1] - values[0]);
    }
}
