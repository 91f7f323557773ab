using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Virtual.Bedside;

/// <summary>A push button to ground, with a pull-up.</summary>
public sealed class ButtonModel(VirtualClock clock) : IInputPin
{
    public const int TapMs = 160;

    /// <summary>A finger is on it, until this is cleared.</summary>
    public bool Held;

    /// <summary>Fault: the contacts are shorted.</summary>
    public bool Stuck;

    /// <summary>Fault: the contacts never close.</summary>
    public bool Open;

    private long _releaseUs;

    /// <summary>Presses it now; it comes up by itself.</summary>
    public void Press(int durationMs = TapMs) => _releaseUs = clock.TimeUs + (durationMs * 1000L);

    public bool IsHigh() => Open || !(Held || Stuck || clock.TimeUs < _releaseUs);
}
