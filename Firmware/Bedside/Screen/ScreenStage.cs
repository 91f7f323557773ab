using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Bedside.Screen;

/// <summary>Reads the buttons, keeps the trends and draws. Runs every 40 ms.</summary>
public sealed class ScreenStage(MonitorState state, BedsideDevices devices) : IStage
{
    public void Service(long nowUs)
    {
    }

    public void Recover()
    {
    }
}
