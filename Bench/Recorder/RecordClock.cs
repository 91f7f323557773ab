namespace NanoMonitor.Bench.Recorder;

/// <summary>What came between one frame and the one before.</summary>
internal readonly record struct Break(long SinceMs, int FramesLost, bool IsRestart);

/// <summary>
/// Turns the board's time into the record's, which starts at 0 and never runs backwards. The board's clock is believed
/// while the board runs; the time that a restart took can only come from the PC's.
/// </summary>
internal sealed class RecordClock(Frame first, TimeSpan firstArrival)
{
    // Frames are up to 160 ms apart, and a flash write holds one up by 230 ms.
    private const int LongestPauseMs = 1_000;

    // The board may run on while the PC sleeps, but a leap beyond this is not time that passed, and would fill the disk.
    private const long LongestUnseenMs = 96 * 3_600_000L;

    private Frame _previous = first with { Number = first.Number - 1 };
    private TimeSpan _previousArrival = firstArrival;

    /// <summary>The record's time at the latest frame.</summary>
    public long NowMs { get; private set; }

    /// <summary>Moves on to a frame. Null if it follows straight on from the one before.</summary>
    public Break? Advance(Frame frame, TimeSpan arrival)
    {
        int framesLost = frame.Number - _previous.Number - 1;
        long boardMs = frame.TimeMs - _previous.TimeMs;
        long hostMs = (long)(arrival - _previousArrival).TotalMilliseconds;
        bool isRestart = framesLost < 0 || boardMs < 0 || boardMs > hostMs + LongestUnseenMs;
        long sinceMs = NowMs;
        NowMs += isRestart ? hostMs : boardMs;
        (_previous, _previousArrival) = (frame, arrival);
        return isRestart || framesLost > 0 || boardMs > LongestPauseMs ? new Break(sinceMs, isRestart ? 0 : framesLost, isRestart) : null;
    }
}
