namespace NanoMonitor.Dsp.Signals;

/// <summary>One consumer's place in a <see cref="Signal"/>. Hands out blocks that neither wrap nor span a gap.</summary>
public sealed class SignalReader(Signal signal)
{
    /// <summary>Where the block starts in <see cref="Signal.Samples"/>.</summary>
    public int Offset;

    /// <summary>The number of the block's first sample.</summary>
    public long FirstIndex;

    /// <summary>True if this block does not follow on from the last: filters must start afresh.</summary>
    public bool AfterGap;

    private long _nextIndex = -1;

    /// <summary>Moves to the next block and returns its length, or 0 when there is nothing new.</summary>
    public int Next(int maxLength)
    {
        long count = signal.Count;
        int mask = signal.Mask;
        long first = _nextIndex < signal.RunStart ? signal.RunStart : _nextIndex;
        if (first >= count)
        {
            return 0;
        }

        if (count - first > mask)
        {
            first = count - mask;
        }

        int offset = (int)first & mask;
        int length = (int)(count - first);
        if (length > maxLength)
        {
            length = maxLength;
        }

        if (offset + length > mask)
        {
            length = mask + 1 - offset;
        }

        AfterGap = first != _nextIndex;
        FirstIndex = first;
        Offset = offset;
        _nextIndex = first + length;
        return length;
    }
}
