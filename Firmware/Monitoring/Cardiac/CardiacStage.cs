using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Derives the heart rates and judges the cardiac alarms. Runs every 80 ms.</summary>
public sealed class CardiacStage(MonitorState state) : IStage
{
    public void Service(long nowUs)
    {
    }

    public void Recover()
    {
    }
}
