namespace NanoMonitor.Firmware.Core.Alarms;

/// <summary>What is fixed about each alarm.</summary>
public static class AlarmCatalog
{
    public const int Count = (int)AlarmId.BatteryEmpty + 1;

    /// <summary>The alarms that are about the patient, with bit n for alarm n.</summary>
    public const long PatientMask = (1L << (int)AlarmId.NoHeartSignal) - 1;

    /// <summary>The five alarms that latch.</summary>
    public const long CriticalMask = (2L << (int)AlarmId.ExtremeTachycardia) - 1;

    /// <summary>Asystole, ventricular fibrillation and ventricular tachycardia.</summary>
    public const long ArrestMask = (2L << (int)AlarmId.VentricularTachycardia) - 1;

    /// <summary>Reports of something past, which their owners withdraw once they are acknowledged.</summary>
    public const long EndedByAcknowledgingMask = (1L << (int)AlarmId.Restarted) | (1L << (int)AlarmId.SettingsLost);

    public static bool IsCritical(AlarmId id) => id <= AlarmId.ExtremeTachycardia;

    /// <summary>About the equipment, not the patient.</summary>
    public static bool IsTechnical(AlarmId id) => id >= AlarmId.NoHeartSignal;

    public static AlarmPriority PriorityOf(AlarmId id) => id switch
    {
        AlarmId.Asystole or AlarmId.VentricularFibrillation or AlarmId.VentricularTachycardia or
            AlarmId.ExtremeBradycardia or AlarmId.ExtremeTachycardia or AlarmId.PulseLost or AlarmId.Apnoea or
            AlarmId.Desaturation or AlarmId.ArterialDisconnected or AlarmId.NoHeartSignal or
            AlarmId.BatteryEmpty => AlarmPriority.High,
        AlarmId.OneLeadOff or AlarmId.EcgOverload or AlarmId.ProbeOff or AlarmId.RespirationFault or
            AlarmId.ArterialFault or AlarmId.TemperatureFault or AlarmId.SamplesLost or AlarmId.ButtonStuck or
            AlarmId.StorageFault => AlarmPriority.Low,
        AlarmId.CheckEcg or AlarmId.AdjustSensor => AlarmPriority.Advisory,
        _ => AlarmPriority.Medium,
    };

    /// <summary>All the alarms of one priority.</summary>
    public static long MaskOf(AlarmPriority priority)
    {
        long mask = 0;
        for (int id = 0; id < Count; id++)
        {
            mask |= PriorityOf((AlarmId)id) == priority ? 1L << id : 0;
        }

        return mask;
    }

    /// <summary>The name in files and on the console.</summary>
    public static string NameOf(AlarmId id) => id switch
    {
        AlarmId.Asystole => "asystole",
        AlarmId.VentricularFibrillation => "vf",
        AlarmId.VentricularTachycardia => "vt",
        AlarmId.ExtremeBradycardia => "brady",
        AlarmId.ExtremeTachycardia => "tachy",
        AlarmId.PulseLost => "pulse_lost",
        AlarmId.Apnoea => "apnoea",
        AlarmId.Desaturation => "desat",
        AlarmId.ArterialDisconnected => "abp_disconnected",
        AlarmId.HeartRateLow => "hr_low",
        AlarmId.HeartRateHigh => "hr_high",
        AlarmId.Spo2Low => "spo2_low",
        AlarmId.Spo2High => "spo2_high",
        AlarmId.RespirationLow => "resp_low",
        AlarmId.RespirationHigh => "resp_high",
        AlarmId.PressureLow => "abp_low",
        AlarmId.PressureHigh => "abp_high",
        AlarmId.TemperatureLow => "temp_low",
        AlarmId.TemperatureHigh => "temp_high",
        AlarmId.NoHeartSignal => "no_heart_signal",
        AlarmId.LeadsOff => "leads_off",
        AlarmId.OneLeadOff => "lead_off",
        AlarmId.CheckEcg => "check_ecg",
        AlarmId.EcgUnwatched => "ecg_unwatched",
        AlarmId.EcgFault => "ecg_fault",
        AlarmId.EcgOverload => "ecg_overload",
        AlarmId.ProbeOff => "probe_off",
        AlarmId.AdjustSensor => "adjust_sensor",
        AlarmId.Spo2Missing => "spo2_missing",
        AlarmId.Spo2Fault => "spo2_fault",
        AlarmId.RespirationFault => "resp_fault",
        AlarmId.ArterialFault => "abp_fault",
        AlarmId.TemperatureFault => "temp_fault",
        AlarmId.SamplesLost => "samples_lost",
        AlarmId.DisplayFault => "display_fault",
        AlarmId.ButtonStuck => "button_stuck",
        AlarmId.SoftwareFault => "software_fault",
        AlarmId.Restarted => "restarted",
        AlarmId.SettingsLost => "settings_lost",
        AlarmId.StorageFault => "storage_fault",
        AlarmId.BatteryLow => "battery_low",
        AlarmId.BatteryEmpty => "battery_empty",
        _ => "unknown",
    };

    /// <summary>The words on the screen: at most 16 characters.</summary>
    public static string TextOf(AlarmId id) => id switch
    {
        AlarmId.Asystole => "ASYSTOLE",
        AlarmId.VentricularFibrillation => "V-FIB",
        AlarmId.VentricularTachycardia => "V-TACH",
        AlarmId.ExtremeBradycardia => "EXTREME BRADY",
        AlarmId.ExtremeTachycardia => "EXTREME TACHY",
        AlarmId.PulseLost => "PULSE LOST",
        AlarmId.Apnoea => "APNOEA",
        AlarmId.Desaturation => "DESATURATION",
        AlarmId.ArterialDisconnected => "ABP LINE OPEN",
        AlarmId.HeartRateLow => "HR low",
        AlarmId.HeartRateHigh => "HR high",
        AlarmId.Spo2Low => "SpO2 low",
        AlarmId.Spo2High => "SpO2 high",
        AlarmId.RespirationLow => "Resp low",
        AlarmId.RespirationHigh => "Resp high",
        AlarmId.PressureLow => "ABP low",
        AlarmId.PressureHigh => "ABP high",
        AlarmId.TemperatureLow => "Temp low",
        AlarmId.TemperatureHigh => "Temp high",
        AlarmId.NoHeartSignal => "NO ECG, NO PULSE",
        AlarmId.LeadsOff => "ECG leads off",
        AlarmId.OneLeadOff => "One lead off",
        AlarmId.CheckEcg => "Check ECG leads",
        AlarmId.EcgUnwatched => "Cannot read ECG",
        AlarmId.EcgFault => "ECG fault",
        AlarmId.EcgOverload => "ECG overload",
        AlarmId.ProbeOff => "SpO2 probe off",
        AlarmId.AdjustSensor => "Adjust sensor",
        AlarmId.Spo2Missing => "No SpO2",
        AlarmId.Spo2Fault => "SpO2 fault",
        AlarmId.RespirationFault => "No respiration",
        AlarmId.ArterialFault => "Check ABP line",
        AlarmId.TemperatureFault => "Check temp probe",
        AlarmId.SamplesLost => "Samples lost",
        AlarmId.DisplayFault => "Display fault",
        AlarmId.ButtonStuck => "Button stuck",
        AlarmId.SoftwareFault => "Software fault",
        AlarmId.Restarted => "Restarted",
        AlarmId.SettingsLost => "Settings lost",
        AlarmId.StorageFault => "Cannot save",
        AlarmId.BatteryLow => "Battery low",
        AlarmId.BatteryEmpty => "BATTERY EMPTY",
        _ => "unknown",
    };
}
