using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>Collects the sources' reports of lost samples, and leaves out those that a flash write explains.</summary>
internal sealed class SampleLoss(MonitorState state)
{
    /// <summary>Set by a loss, and cleared by whoever raises the alarm for it.</summary>
    public bool IsUnreported;

    /// <summary>
    /// Until this time, losses have come so close together that they could hide beat after beat and so fake an asystole.
    /// The sources that suffer them count as faulty.
    /// </summary>
    public long ChronicUntilUs;

    // Every source has been served this long after a stall.
    private const int StallNoticedUs = 400_000;
    private const int CloseTogetherUs = 2_500_000;
    private const int ChronicStalls = 3;

    private long _stallUs;
    private int _stalls;

    public void OnOverflow(long nowUs)
    {
        if (!FollowsPlannedStall(nowUs))
        {
            state.Acquisition.FifoOverflows++;
            OnStall(nowUs);
        }
    }

    public void OnLateReading(long nowUs)
    {
        if (!FollowsPlannedStall(nowUs))
        {
            state.Acquisition.LateReadings++;
            OnStall(nowUs);
        }
    }

    public void OnBadBatch() => IsUnreported = true;

    private void OnStall(long nowUs)
    {
        IsUnreported = true;
        if (nowUs - _stallUs > StallNoticedUs)
        {
            _stalls = nowUs - _stallUs < CloseTogetherUs ? IntMath.Min(_stalls + 1, ChronicStalls) : 1;
            _stallUs = nowUs;
            ChronicUntilUs = _stalls == ChronicStalls ? nowUs + CloseTogetherUs : 0;
        }
    }

    private bool FollowsPlannedStall(long nowUs) => state.PlannedStallEndUs != 0 && nowUs - state.PlannedStallEndUs < StallNoticedUs;
}
