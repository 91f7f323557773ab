using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Virtual;

/// <summary>A master clock that moves only when the firmware sleeps or something charges it time.</summary>
public sealed class VirtualClock : IClock
{
    public long TimeUs;

    /// <summary>Whether the sensors' transfers and conversions take their estimated time. Leave it off if a meter charges them.</summary>
    public bool ChargesBusTime;

    private const int TickUs = 10_000;

    public long NowUs() => TimeUs;

    /// <summary>Like the real runtime, waits for whole ticks, counting from the last one.</summary>
    public void Sleep(int durationMs) =>
        TimeUs = durationMs == 0 ? TimeUs : ((TimeUs / TickUs) + (((durationMs * 1000L) + TickUs - 1) / TickUs)) * TickUs;

    public void ChargeBus(int durationUs) => TimeUs += ChargesBusTime ? durationUs : 0;
}
