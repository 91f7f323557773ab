using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>The two menus. Each starts with the way out, so that two stray presses change nothing.</summary>
internal static class MenuItems
{
    public static MenuItem[] Main(MonitorSettings settings)
    {
        var confirmation = new Setting(SettingId.Confirmation);
        return
        [
            new("Close", null, MenuAction.Close),
            new("Alarm limits", null, MenuAction.OpenLimits),
            new("Category", settings.Category),
            new("Paced", settings.Paced),
            new("New patient", confirmation, MenuAction.NewPatient),
            new("Zero ABP", confirmation, MenuAction.ZeroPressure),
            new("HR source", settings.RateMode),
            new("Check by pulse", settings.Verify),
            new("Beat tone", settings.BeatTone),
            new("Sensor tone", settings.SensorTone),
        ];
    }

    public static MenuItem[] Limits(MonitorSettings settings) =>
    [
        new("Close", null, MenuAction.Close),
        new("HR low", settings.HeartRateLow),
        new("HR high", settings.HeartRateHigh),
        new("Extreme brady", settings.BradyLimit),
        new("Extreme tachy", settings.TachyLimit),
        new("SpO2 low", settings.Spo2Low),
        new("SpO2 high", settings.Spo2High),
        new("Systolic low", settings.SystolicLow),
        new("Systolic high", settings.SystolicHigh),
        new("Mean low", settings.MeanLow),
        new("Resp low", settings.RespirationLow),
        new("Resp high", settings.RespirationHigh),
        new("Apnoea, seconds", settings.ApnoeaSeconds),
        new("Temp low", settings.TemperatureLowDeciC),
        new("Temp high", settings.TemperatureHighDeciC),
    ];
}
