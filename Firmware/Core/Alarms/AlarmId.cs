namespace NanoMonitor.Firmware.Core.Alarms;

/// <summary>Every alarm. The stored log and the stream carry these numbers, so new ones go at the end.</summary>
public enum AlarmId
{
    // The five critical alarms.
    Asystole,
    VentricularFibrillation,
    VentricularTachycardia,
    ExtremeBradycardia,
    ExtremeTachycardia,

    // Other patient alarms.
    PulseLost,
    Apnoea,
    Desaturation,
    ArterialDisconnected,
    HeartRateLow,
    HeartRateHigh,
    Spo2Low,
    Spo2High,
    RespirationLow,
    RespirationHigh,
    PressureLow,
    PressureHigh,
    TemperatureLow,
    TemperatureHigh,

    // Technical alarms: the sensors.
    NoHeartSignal,
    LeadsOff,
    OneLeadOff,
    CheckEcg,
    EcgUnwatched,
    EcgFault,
    EcgOverload,
    ProbeOff,
    AdjustSensor,
    Spo2Missing,
    Spo2Fault,
    RespirationFault,
    ArterialFault,
    TemperatureFault,

    // Technical alarms: the monitor itself.
    SamplesLost,
    DisplayFault,
    ButtonStuck,
    SoftwareFault,
    Restarted,
    SettingsLost,
    StorageFault,
    BatteryLow,
    BatteryEmpty,
}
