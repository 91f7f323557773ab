using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>What every page works with.</summary>
internal sealed class PageContext(MonitorState state, Painter painter, PatientHistory history)
{
    public readonly MonitorState State = state;
    public readonly Painter Painter = painter;
    public readonly PatientHistory History = history;
}
