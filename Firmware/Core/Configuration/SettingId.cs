namespace NanoMonitor.Firmware.Core.Configuration;

/// <summary>Every <see cref="Setting"/>. <see cref="SettingCatalog"/> has their names and bounds.</summary>
public enum SettingId
{
    Category,
    Paced,
    BradyLimit,
    TachyLimit,
    HeartRateLow,
    HeartRateHigh,
    Spo2Low,
    Spo2High,
    RespirationLow,
    RespirationHigh,
    Apnoea,
    SystolicLow,
    SystolicHigh,
    MeanLow,
    TemperatureLow,
    TemperatureHigh,
    RateMode,
    Verify,
    BeatTone,
    SensorTone,
    TrendMinutes,

    Spo2A,
    Spo2B,
    Spo2C,
    ArterialZero,
    ArterialGain,
    TemperatureAt25,
    TemperatureAt45,
    SecondLeadFitted,

    /// <summary>The answer to a question on the screen. It belongs to no group.</summary>
    Confirmation,
}
