namespace NanoMonitor.Bench.Validation;

/// <summary>A stretch of a recording, in seconds, with both ends included. One that never ends has an infinite end.</summary>
internal readonly record struct Stretch(double Start, double End)
{
    public IEnumerable<int> WholeSeconds => Enumerable.Range((int)Start, (int)End - (int)Start + 1).Skip(double.IsInteger(Start) ? 0 : 1);

    public bool Touches(Stretch other) => Start <= other.End && other.Start <= End;
}
