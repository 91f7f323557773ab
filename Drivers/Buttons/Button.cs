using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Buttons;

/// <summary>
/// A push button to ground. It is polled, because the runtime's pin events have been known to stop; polling more slowly
/// than the contacts bounce also debounces it. One that is down at power-on does nothing until it has been released.
/// </summary>
public sealed class Button(IInputPin pin)
{
    public const int RepeatAfterMs = 600;
    public const int RepeatEveryMs = 240;
    public const int StuckAfterMs = 4_500;

    /// <summary>As of the latest poll.</summary>
    public bool IsDown = true;

    /// <summary>Down for longer than anyone presses it. It repeats no more.</summary>
    public bool IsStuck;

    private const long Never = long.MaxValue;

    private long _downSinceMs;
    private long _nextRepeatMs = Never;

    /// <summary>Reads the pin, without affecting <see cref="Poll"/>.</summary>
    public bool IsDownNow() => !pin.IsHigh();

    public ButtonEvent Poll(long nowMs)
    {
        if (pin.IsHigh())
        {
            if (!IsDown)
            {
                return ButtonEvent.None;
            }

            bool wasStuck = IsStuck;
            IsDown = IsStuck = false;
            return wasStuck ? ButtonEvent.StuckOrFreed : ButtonEvent.None;
        }

        if (!IsDown)
        {
            IsDown = true;
            _downSinceMs = nowMs;
            _nextRepeatMs = nowMs + RepeatAfterMs;
            return ButtonEvent.Pressed;
        }

        if (!IsStuck && nowMs - _downSinceMs >= StuckAfterMs)
        {
            IsStuck = true;
            return ButtonEvent.StuckOrFreed;
        }

        if (IsStuck || nowMs < _nextRepeatMs)
        {
            return ButtonEvent.None;
        }

        _nextRepeatMs = nowMs + RepeatEveryMs;
        return ButtonEvent.Repeated;
    }
}
