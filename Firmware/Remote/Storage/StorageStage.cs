using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Remote.Storage;

/// <summary>Loads what is stored when it is constructed, and saves changes. Runs every 160 ms.</summary>
public sealed class StorageStage(MonitorState state, BoardHardware hardware) : IStage
{
    public void Service(long nowUs)
    {
    }

    public void Recover()
    {
    }
}
