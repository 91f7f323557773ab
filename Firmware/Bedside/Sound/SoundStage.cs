using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Bedside.Sound;

/// <summary>Plays the alarm and beat tones. Runs on every 10 ms tick.</summary>
public sealed class SoundStage(MonitorState state, BedsideDevices devices) : IStage
{
    public void Service(long nowUs)
    {
    }

    public void Recover()
    {
    }
}
