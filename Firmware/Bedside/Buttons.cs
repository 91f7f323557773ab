using NanoMonitor.Drivers.Buttons;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Bedside;

/// <summary>What the two stages that read buttons have in common.</summary>
internal static class Buttons
{
    /// <summary>
    /// A little short of three turns of 40 ms. Reading a pin costs more than the rest of an idle turn, and 120 ms is no longer
    /// than a deliberate press.
    /// </summary>
    public const int PollUs = 110_000;

    public static void ReportStuck(BedsideDevices devices, AlarmManager alarms) =>
        alarms.Set(AlarmId.ButtonStuck, IsStuck(devices.AlarmButton) || IsStuck(devices.NextButton) || IsStuck(devices.SelectButton));

    private static bool IsStuck(Button? button) => button != null && button.IsStuck;
}
