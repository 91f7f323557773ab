using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Bedside.Pages;

internal enum MenuAction
{
    Close,
    OpenLimits,
    Change,
    NewPatient,
    ZeroPressure,
}

/// <summary>A line of a menu. The setting of an action that asks for confirmation is a yes or no of the menu's own.</summary>
internal sealed class MenuItem(string label, Setting? setting, MenuAction action = MenuAction.Change)
{
    public readonly string Label = label;
    public readonly Setting? Setting = setting;
    public readonly MenuAction Action = action;
}
