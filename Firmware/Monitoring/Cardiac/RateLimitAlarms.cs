using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>The ordinary high and low limits, on the displayed rate.</summary>
internal sealed class RateLimitAlarms(MonitorState state)
{
    private const int DelayMs = 2000;
    private const long BothMask = (1L << (int)AlarmId.HeartRateLow) | (1L << (int)AlarmId.HeartRateHigh);

    private long _withinMs;

    public void Judge(long nowMs)
    {
        Reading rate = state.Vitals.HeartRate;
        bool isLow = rate.IsValid && rate.Value > 0 && rate.Value < state.Settings.HeartRateLow.Value;
        bool isHigh = rate.IsValid && rate.Value > state.Settings.HeartRateHigh.Value;
        if ((!isLow && !isHigh) || _withinMs == 0)
        {
            _withinMs = nowMs;
        }

        bool lasted = nowMs - _withinMs >= DelayMs;
        if (lasted || (state.Alarms.ActiveMask & BothMask) != 0)
        {
            state.Alarms.Set(AlarmId.HeartRateLow, isLow && lasted, Reason.PastLimit, rate.Value);
            state.Alarms.Set(AlarmId.HeartRateHigh, isHigh && lasted, Reason.PastLimit, rate.Value);
        }
    }
}
