namespace NanoMonitor.Drivers.Hal;

public interface IAdcChannel
{
    /// <summary>One raw conversion, 0 to 4095. Costs about 200 µs.</summary>
    int Read();
}
