using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>Serves the serial console, the factory test and the stream. Runs every 80 ms.</summary>
public sealed class ConsoleStage(MonitorState state, BoardHardware hardware, FrontEnds frontEnds, BedsideDevices devices) : IStage
{
    public void Service(long nowUs)
    {
    }

    public void Recover()
    {
    }
}
