namespace NanoMonitor.Drivers.Hal;

public interface IInputPin
{
    /// <summary>Costs about 330 µs.</summary>
    bool IsHigh();
}
