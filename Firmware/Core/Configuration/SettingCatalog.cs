namespace NanoMonitor.Firmware.Core.Configuration;

/// <summary>What never changes about each setting. As code it stays in flash; as fields it would take 100 bytes of heap for each.</summary>
internal static class SettingCatalog
{
    public static string NameOf(SettingId id) => id switch
    {
        SettingId.Category => "category",
        SettingId.Paced => "paced",
        SettingId.BradyLimit => "brady_limit",
        SettingId.TachyLimit => "tachy_limit",
        SettingId.HeartRateLow => "hr_low",
        SettingId.HeartRateHigh => "hr_high",
        SettingId.Spo2Low => "spo2_low",
        SettingId.Spo2High => "spo2_high",
        SettingId.RespirationLow => "resp_low",
        SettingId.RespirationHigh => "resp_high",
        SettingId.Apnoea => "apnoea_s",
        SettingId.SystolicLow => "abp_sys_low",
        SettingId.SystolicHigh => "abp_sys_high",
        SettingId.MeanLow => "abp_mean_low",
        SettingId.TemperatureLow => "temp_low",
        SettingId.TemperatureHigh => "temp_high",
        SettingId.RateMode => "hr_mode",
        SettingId.Verify => "verify",
        SettingId.BeatTone => "beat_tone",
        SettingId.SensorTone => "sensor_tone",
        SettingId.TrendMinutes => "trend_min",
        SettingId.Spo2A => "spo2_a",
        SettingId.Spo2B => "spo2_b",
        SettingId.Spo2C => "spo2_c",
        SettingId.ArterialZero => "abp_zero",
        SettingId.ArterialGain => "abp_gain",
        SettingId.TemperatureAt25 => "temp_at_25",
        SettingId.TemperatureAt45 => "temp_at_45",
        SettingId.SecondLeadFitted => "second_lead",
        _ => "",
    };

    public static string[]? ChoicesOf(SettingId id) => id switch
    {
        SettingId.Category => ["adult", "child", "neonate"],
        SettingId.RateMode => ["selected", "fused", "ecg"],
        SettingId.Paced or SettingId.Verify or SettingId.BeatTone or SettingId.SensorTone => ["off", "on"],
        SettingId.Confirmation => ["no", "yes"],
        _ => null,
    };

    /// <summary>The lowest value in the upper 16 bits, and the highest in the lower.</summary>
    public static int BoundsOf(SettingId id) => id switch
    {
        SettingId.Category or SettingId.RateMode => Between(0, 2),
        SettingId.BradyLimit => Between(25, 100),
        SettingId.TachyLimit => Between(100, 250),
        SettingId.HeartRateLow => Between(25, 150),
        SettingId.HeartRateHigh => Between(60, 250),
        SettingId.Spo2Low => Between(70, 99),
        SettingId.Spo2High => Between(85, 100),
        SettingId.RespirationLow => Between(4, 40),
        SettingId.RespirationHigh => Between(15, 120),
        SettingId.Apnoea => Between(10, 40),
        SettingId.SystolicLow => Between(30, 140),
        SettingId.SystolicHigh => Between(60, 240),
        SettingId.MeanLow => Between(20, 100),
        SettingId.TemperatureLow => Between(300, 375),
        SettingId.TemperatureHigh => Between(370, 420),
        SettingId.TrendMinutes => Between(1, 1440),
        SettingId.Spo2A => Between(8000, 14000),
        SettingId.Spo2B or SettingId.Spo2C => Between(-8000, 8000),
        SettingId.ArterialZero => Between(-1000, 1000),
        SettingId.ArterialGain => Between(800, 1200),
        SettingId.TemperatureAt25 => Between(2000, 3000),
        SettingId.TemperatureAt45 => Between(4000, 5000),
        _ => Between(0, 1),
    };

    private static int Between(int min, int max) => (min << 16) | max;
}
