namespace NanoMonitor.Drivers.Hal;

public interface IOutputPin
{
    /// <summary>Costs about 330 µs.</summary>
    void Write(bool high);

    /// <summary>Costs about 45 µs, so prefer it wherever the level is known.</summary>
    void Toggle();
}
