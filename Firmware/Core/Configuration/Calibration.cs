using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Core.Configuration;

/// <summary>What belongs to this board and its sensors. The factory writes it; the operator only zeroes the pressure.</summary>
public sealed class Calibration : SettingGroup
{
    /// <summary>SpO2 in hundredths of a percent is a + b R + c R².</summary>
    public readonly Setting Spo2A = new(SettingId.Spo2A) { Value = 11000 };
    public readonly Setting Spo2B = new(SettingId.Spo2B) { Value = -2500 };
    public readonly Setting Spo2C = new(SettingId.Spo2C);

    /// <summary>Subtracted from the arterial pressure, after the gain.</summary>
    public readonly Setting ArterialZeroDeciMmHg = new(SettingId.ArterialZero);
    public readonly Setting ArterialGainPermille = new(SettingId.ArterialGain) { Value = 1000 };

    /// <summary>What the uncalibrated thermometer reads at a true 25 °C and 45 °C, in hundredths of a degree.</summary>
    public readonly Setting TemperatureAt25CentiC = new(SettingId.TemperatureAt25) { Value = 2500 };
    public readonly Setting TemperatureAt45CentiC = new(SettingId.TemperatureAt45) { Value = 4500 };

    /// <summary>1 if the optional MAX30003 is fitted, so that its silence at power-on is a fault.</summary>
    public readonly Setting SecondLeadFitted = new(SettingId.SecondLeadFitted);

    /// <summary>Whoever changes this adds one to <see cref="SettingGroup.Revision"/>.</summary>
    public string SerialNumber = "";

    public Calibration(EventLog log)
        : base(log, EventKind.CalibrationChanged)
    {
        All =
        [
            Spo2A, Spo2B, Spo2C, ArterialZeroDeciMmHg, ArterialGainPermille, TemperatureAt25CentiC, TemperatureAt45CentiC, SecondLeadFitted,
        ];
    }
}
