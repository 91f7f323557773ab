namespace NanoMonitor.Drivers.Buttons;

public enum ButtonEvent
{
    None,

    /// <summary>It has just gone down.</summary>
    Pressed,

    /// <summary>It is being held: reported again and again, like a keyboard's repeat.</summary>
    Repeated,

    /// <summary><see cref="Button.IsStuck"/> has changed.</summary>
    StuckOrFreed,
}
