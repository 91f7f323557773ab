using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Bedside.Screen;

/// <summary>
/// Keeps painting to the time that the rest of the loop leaves. A new page then comes up more slowly beside a
/// racing heart, instead of making the analysis and the tones late. Painting never stops altogether.
/// </summary>
internal sealed class SpareTime(LoopStatistics loop)
{
    private const int TargetLoadPercent = 76;
    private const int MostSavedUs = 5_000;
    private const int MostOwedUs = 200_000;
    private const int LongestPressingWaitUs = 300_000;
    private const int LongestWaitUs = 800_000;

    private const int OverloadPermille = 800;
    private const int FullStrain = 50;
    private const int StrainPerStep = 4;

    private int _strain;
    private bool _isOverloaded;
    private long _lastUs;
    private int _lastWorkedUs;
    private int _savedUs;
    private int _waitedUs;

    /// <summary>Call at each step of the waves. True from 2 s into an overload, longer than a flash write, until 8 s after it.</summary>
    public bool IsOverloaded()
    {
        if (loop.LoadPermille > OverloadPermille)
        {
            _strain = _strain + StrainPerStep < FullStrain ? _strain + StrainPerStep : FullStrain;
            _isOverloaded |= _strain == FullStrain;
        }
        else if (_strain > 0)
        {
            _isOverloaded &= --_strain > 0;
        }

        return _isOverloaded;
    }

    /// <summary>An alarm row or a stale heart rate is pressing, and waits less than the rest.</summary>
    public bool Allows(long nowUs, bool isPressing)
    {
        int elapsedUs = nowUs - _lastUs > LongestWaitUs ? LongestWaitUs : (int)(nowUs - _lastUs);
        int workedUs = loop.WorkedUs - _lastWorkedUs;
        _lastUs = nowUs;
        _lastWorkedUs = loop.WorkedUs;

        // The loop's count starts again each second. The interval in which it does is taken to be as busy as that second was.
        workedUs = workedUs < 0 ? elapsedUs * loop.LoadPermille / 1000 : workedUs;
        int savedUs = _savedUs + (elapsedUs * TargetLoadPercent / 100) - workedUs;
        _savedUs = savedUs > MostSavedUs ? MostSavedUs : savedUs < -MostOwedUs ? -MostOwedUs : savedUs;
        _waitedUs = savedUs >= 0 || _waitedUs >= (isPressing ? LongestPressingWaitUs : LongestWaitUs) ? 0 : _waitedUs + elapsedUs;
        return _waitedUs == 0;
    }
}
