using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Virtual;

/// <summary>A pin with a pull-up, such as a button or the factory strap.</summary>
public sealed class InputPinModel : IInputPin
{
    public bool PulledLow;

    public bool IsHigh() => !PulledLow;
}
