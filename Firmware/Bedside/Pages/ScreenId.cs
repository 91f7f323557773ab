namespace NanoMonitor.Firmware.Bedside.Pages;

public enum ScreenId
{
    Waves,
    Trends,
    Events,
    Zoom,
    Menu,
}
