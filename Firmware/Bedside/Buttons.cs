using NanoMonitor.Drivers.Buttons;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Bedside;

/// <summary>What the two stages that read buttons have in common.</summary>
internal static class Buttons
{
    /// <summary>
    /// A little short of two turns of 40 ms. Reading a pin costs more than the rest of an idle turn, and 80 ms is no longer
    /// than a quick press.
    /// </summary>
    public const int PollUs = 70_000;

    public static void ReportStuck(BedsideDevices devices, AlarmManager alarms) =>
        alarms.Set(AlarmId.ButtonStuck, IsStuck(devices.AlarmButton) || IsStuck(devices.NextButton) || IsStuck(devices.SelectButton));

    private static bool IsStuck(Button? button) => button != null && button.IsStuck;
}
