using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Bedside.Screen;

/// <summary>
/// Keeps painting to the time that the rest of the loop leaves. A new page then comes up more slowly beside a
/// racing heart, instead of making the analysis and the tones late. Painting never stops altogether.
/// </summary>
internal sealed class SpareTime(MonitorState state)
{
    private const int TargetLoadPercent = 67;
    private const int MostSavedUs = 5_000;
    private const int MostOwedUs = 100_000;
    private const int PressingWaitUs = 300_000;
    private const int LongestPressingWaitUs = 600_000;
    private const int LongestWaitUs = 1_100_000;

    // Work beyond this share adds up, but for painting, which can wait. The lumps of a quiet heart never bring the sum to an
    // overload, and a load of 85 % does so in a third of a second.
    private const int OverloadPercent = 68;
    private const int OverloadUs = 60_000;
    private const int PaintSliceUs = 20_000;
    private const int OverloadHeldUs = 8_000_000;

    // The loop has caught up this long after a flash write.
    private const int StallShowsUs = 1_000_000;

    private readonly LoopStatistics _loop = state.Loop;
    private long _overloadedUntilUs;
    private long _lastUs;
    private int _lastWorkedUs;
    private int _savedUs;
    private int _excessUs;
    private long _paintedUs;
    private int _paintingUs;

    /// <summary>Call at each step of the waves. True until 8 s after a high load that no flash write explains.</summary>
    public bool IsOverloaded(long nowUs)
    {
        Count(nowUs);
        if (nowUs - state.PlannedStallEndUs < StallShowsUs)
        {
            _excessUs = 0;
        }
        else if (_excessUs >= OverloadUs)
        {
            _overloadedUntilUs = nowUs + OverloadHeldUs;
        }

        return nowUs < _overloadedUntilUs;
    }

    /// <summary>Whether to paint a slice now.</summary>
    /// <param name="nowUs">The time.</param>
    /// <param name="isUrgent">A new alarm of high priority does not wait.</param>
    /// <param name="isPressing">Another alarm row or a stale heart rate waits less than the rest, most of all between peaks of load.</param>
    public bool Allows(long nowUs, bool isUrgent, bool isPressing)
    {
        Count(nowUs);
        int waitUs = !isPressing ? LongestWaitUs : _excessUs < OverloadUs / 2 ? PressingWaitUs : LongestPressingWaitUs;
        if (!isUrgent && _savedUs < 0 && nowUs - _paintedUs <= waitUs)
        {
            return false;
        }

        _paintedUs = nowUs;
        _paintingUs = PaintSliceUs;
        return true;
    }

    private void Count(long nowUs)
    {
        int elapsedUs = nowUs - _lastUs > LongestWaitUs ? LongestWaitUs : (int)(nowUs - _lastUs);
        int workedUs = _loop.WorkedUs - _lastWorkedUs;
        _lastUs = nowUs;
        _lastWorkedUs += workedUs;
        int savedUs = _savedUs + (elapsedUs * TargetLoadPercent / 100) - workedUs;
        _savedUs = savedUs > MostSavedUs ? MostSavedUs : savedUs < -MostOwedUs ? -MostOwedUs : savedUs;
        int excessUs = _excessUs + workedUs - _paintingUs - (elapsedUs * OverloadPercent / 100);
        _paintingUs = 0;
        _excessUs = excessUs < 0 ? 0 : excessUs > OverloadUs ? OverloadUs : excessUs;
    }
}
