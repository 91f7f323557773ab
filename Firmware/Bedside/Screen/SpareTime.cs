using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Bedside.Screen;

/// <summary>
/// Keeps painting to the time that the rest of the loop leaves. A new page then comes up more slowly beside a
/// racing heart, instead of making the analysis and the tones late. Painting never stops altogether.
/// </summary>
internal sealed class SpareTime(MonitorState state)
{
    private const int TargetLoadPercent = 70;
    private const int MostSavedUs = 5_000;
    private const int MostOwedUs = 200_000;
    private const int LongestPressingWaitUs = 300_000;
    private const int LongestWaitUs = 1_100_000;

    private const int OverloadPermille = 750;
    private const int OverloadHeldUs = 8_000_000;

    // The load is measured over a little more than a second, and then stands for as long again.
    private const int StallShowsUs = 2_400_000;

    private readonly LoopStatistics _loop = state.Loop;
    private long _overloadedUntilUs;
    private long _lastUs;
    private int _lastWorkedUs;
    private int _savedUs;
    private int _waitedUs;

    /// <summary>Call at each step of the waves. True until 8 s after a second of high load that no flash write explains.</summary>
    public bool IsOverloaded(long nowUs)
    {
        if (_loop.LoadPermille > OverloadPermille && nowUs - state.PlannedStallEndUs > StallShowsUs)
        {
            _overloadedUntilUs = nowUs + OverloadHeldUs;
        }

        return nowUs < _overloadedUntilUs;
    }

    /// <summary>An alarm row or a stale heart rate is pressing, and waits less than the rest.</summary>
    public bool Allows(long nowUs, bool isPressing)
    {
        int elapsedUs = nowUs - _lastUs > LongestWaitUs ? LongestWaitUs : (int)(nowUs - _lastUs);
        int workedUs = _loop.WorkedUs - _lastWorkedUs;
        _lastUs = nowUs;
        _lastWorkedUs = _loop.WorkedUs;

        // The loop's count starts again each second. The interval in which it does is taken to be as busy as that second was.
        workedUs = workedUs < 0 ? elapsedUs * _loop.LoadPermille / 1000 : workedUs;
        int savedUs = _savedUs + (elapsedUs * TargetLoadPercent / 100) - workedUs;
        _savedUs = savedUs > MostSavedUs ? MostSavedUs : savedUs < -MostOwedUs ? -MostOwedUs : savedUs;
        _waitedUs = savedUs >= 0 || _waitedUs >= (isPressing ? LongestPressingWaitUs : LongestWaitUs) ? 0 : _waitedUs + elapsedUs;
        return _waitedUs == 0;
    }
}
