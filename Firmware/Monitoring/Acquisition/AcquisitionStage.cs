using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>Drains the front-ends into the signal rings. Runs on every 10 ms tick.</summary>
public sealed class AcquisitionStage(MonitorState state, FrontEnds frontEnds) : IStage
{
    public void Service(long nowUs)
    {
    }

    public void Recover()
    {
    }
}
