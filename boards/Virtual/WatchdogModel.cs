using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Virtual;

/// <summary>
/// The external watchdog. Left without an edge for 1.6 s, it resets the processor and sets a latch, which sounds the buzzer
/// until the next edge. As an output it is the feed pin, and as an input the latch.
/// </summary>
public sealed class WatchdogModel(VirtualClock clock) : IOutputPin, IInputPin
{
    public const int TimeoutUs = 1_600_000;

    /// <summary>An assembly fault: it never bites.</summary>
    public bool Missing;

    /// <summary>The latch.</summary>
    public bool IsSounding;
    public int Bites;

    private const int GpioUs = 330;
    private const int ToggleUs = 45;

    private bool _level;
    private long _fedUs = clock.TimeUs;
    private bool _isResetDue;

    /// <summary>When it will bite unless it is fed.</summary>
    public long DeadlineUs => Missing ? long.MaxValue : _fedUs + TimeoutUs;

    public bool IsHigh() => IsSounding;

    public void Write(bool high)
    {
        clock.ChargeBus(GpioUs - ToggleUs);
        if (high != _level)
        {
            Toggle();
        }
    }

    public void Toggle()
    {
        clock.ChargeBus(ToggleUs);
        _level = !_level;

        // An edge that comes too late is from a processor that would already have been reset.
        _isResetDue |= clock.TimeUs >= DeadlineUs;
        _fedUs = clock.TimeUs;
        IsSounding = false;
    }

    /// <summary>Bites if it is time to, and says whether it did.</summary>
    internal bool Bite()
    {
        if (!_isResetDue && clock.TimeUs < DeadlineUs)
        {
            return false;
        }

        Restart();
        IsSounding = true;
        Bites++;
        return true;
    }

    internal void Restart()
    {
        _fedUs = clock.TimeUs;
        _isResetDue = false;
    }
}
