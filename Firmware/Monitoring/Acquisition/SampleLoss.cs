using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>Collects the sources' reports of lost samples, and leaves out those that a flash write explains.</summary>
internal sealed class SampleLoss(MonitorState state)
{
    /// <summary>Set by a loss, and cleared by whoever raises the alarm for it.</summary>
    public bool IsUnreported;

    // Every source has been served this long after a stall.
    private const int StallNoticedUs = 400_000;

    public void OnOverflow(long nowUs)
    {
        if (!FollowsPlannedStall(nowUs))
        {
            state.Acquisition.FifoOverflows++;
            IsUnreported = true;
        }
    }

    public void OnLateReading(long nowUs) => IsUnreported |= !FollowsPlannedStall(nowUs);

    public void OnBadBatch() => IsUnreported = true;

    private bool FollowsPlannedStall(long nowUs) => state.PlannedStallEndUs != 0 && nowUs - state.PlannedStallEndUs < StallNoticedUs;
}
