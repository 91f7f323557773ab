using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Monitoring.Parameters;

/// <summary>Finds pulses, and measures SpO2, respiration, pressure and temperature. Runs every 80 ms.</summary>
public sealed class ParameterStage(MonitorState state) : IStage
{
    public void Service(long nowUs)
    {
    }

    public void Recover()
    {
    }
}
