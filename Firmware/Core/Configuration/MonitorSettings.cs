using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Core.Configuration;

/// <summary>What the operator may set. The bounds are such that no value switches a patient alarm off.</summary>
public sealed class MonitorSettings : SettingGroup
{
    /// <summary>A <see cref="PatientCategory"/>. Changing it loads that category's alarm limits.</summary>
    public readonly Setting Category = new(SettingId.Category);
    public readonly Setting Paced = new(SettingId.Paced);

    // The alarm limits. Rates are a minute, saturations in per cent and pressures in mmHg.
    public readonly Setting BradyLimit = new(SettingId.BradyLimit);
    public readonly Setting TachyLimit = new(SettingId.TachyLimit);
    public readonly Setting HeartRateLow = new(SettingId.HeartRateLow);
    public readonly Setting HeartRateHigh = new(SettingId.HeartRateHigh);
    public readonly Setting Spo2Low = new(SettingId.Spo2Low);
    public readonly Setting Spo2High = new(SettingId.Spo2High);
    public readonly Setting RespirationLow = new(SettingId.RespirationLow);
    public readonly Setting RespirationHigh = new(SettingId.RespirationHigh);
    public readonly Setting ApnoeaSeconds = new(SettingId.Apnoea);
    public readonly Setting SystolicLow = new(SettingId.SystolicLow);
    public readonly Setting SystolicHigh = new(SettingId.SystolicHigh);
    public readonly Setting MeanLow = new(SettingId.MeanLow);
    public readonly Setting TemperatureLowDeciC = new(SettingId.TemperatureLow);
    public readonly Setting TemperatureHighDeciC = new(SettingId.TemperatureHigh);

    /// <summary>A <see cref="Configuration.RateMode"/>.</summary>
    public readonly Setting RateMode = new(SettingId.RateMode);

    /// <summary>Whether the pulse may withhold an ECG alarm.</summary>
    public readonly Setting Verify = new(SettingId.Verify);
    public readonly Setting BeatTone = new(SettingId.BeatTone);

    /// <summary>Whether "Adjust sensor" sounds.</summary>
    public readonly Setting SensorTone = new(SettingId.SensorTone);
    public readonly Setting TrendMinutes = new(SettingId.TrendMinutes);

    public MonitorSettings(EventLog log)
        : base(log, EventKind.SettingChanged)
    {
        All =
        [
            Category, Paced, BradyLimit, TachyLimit, HeartRateLow, HeartRateHigh, Spo2Low, Spo2High, RespirationLow, RespirationHigh,
            ApnoeaSeconds, SystolicLow, SystolicHigh, MeanLow, TemperatureLowDeciC, TemperatureHighDeciC, RateMode, Verify, BeatTone,
            SensorTone, TrendMinutes,
        ];
        foreach (Setting setting in All)
        {
            setting.Value = DefaultOf(setting);
        }
    }

    /// <summary>Returns the alarm limits to the defaults of the present category.</summary>
    public void ResetLimits() => Reset(first: BradyLimit, last: TemperatureHighDeciC);

    /// <summary>Returns everything to its default, except what describes the patient: category and pacing.</summary>
    public void ResetAll() => Reset(first: BradyLimit, last: All[All.Length - 1]);

    /// <summary>For the present category. A setting that is not named here starts at its first choice: adult, selected or off.</summary>
    public int DefaultOf(Setting setting) => setting.Id switch
    {
        SettingId.BradyLimit => ByCategory(adult: 40, child: 60, neonate: 80),
        SettingId.TachyLimit => ByCategory(adult: 140, child: 180, neonate: 220),
        SettingId.HeartRateLow => ByCategory(adult: 50, child: 75, neonate: 100),
        SettingId.HeartRateHigh => ByCategory(adult: 120, child: 160, neonate: 200),
        SettingId.Spo2Low => ByCategory(adult: 90, child: 90, neonate: 88),
        SettingId.Spo2High => ByCategory(adult: 100, child: 100, neonate: 96),
        SettingId.RespirationLow => ByCategory(adult: 8, child: 8, neonate: 30),
        SettingId.RespirationHigh => ByCategory(adult: 30, child: 40, neonate: 100),
        SettingId.Apnoea => 20,
        SettingId.SystolicLow => ByCategory(adult: 90, child: 70, neonate: 55),
        SettingId.SystolicHigh => ByCategory(adult: 160, child: 120, neonate: 90),
        SettingId.MeanLow => ByCategory(adult: 60, child: 50, neonate: 35),
        SettingId.TemperatureLow => 360,
        SettingId.TemperatureHigh => 385,
        SettingId.Verify => 1,
        SettingId.TrendMinutes => 300,
        _ => 0,
    };

    public override Setting? Crossed(Setting setting, int value)
    {
        Setting[] lowThenHigh =
        [
            BradyLimit, TachyLimit, HeartRateLow, HeartRateHigh, Spo2Low, Spo2High, RespirationLow, RespirationHigh,
            SystolicLow, SystolicHigh, TemperatureLowDeciC, TemperatureHighDeciC,
        ];
        for (int i = 0; i < lowThenHigh.Length; i++)
        {
            Setting other = lowThenHigh[i ^ 1];
            if (lowThenHigh[i] == setting && ((i & 1) == 0 ? value >= other.Value : value <= other.Value))
            {
                return other;
            }
        }

        return null;
    }

    protected override void OnChanged(Setting setting)
    {
        if (setting == Category)
        {
            ResetLimits();
        }
    }

    private void Reset(Setting first, Setting last)
    {
        for (int place = PlaceOf(first), end = PlaceOf(last); place <= end; place++)
        {
            Apply(All[place], DefaultOf(All[place]));
        }
    }

    private int ByCategory(int adult, int child, int neonate) => (PatientCategory)Category.Value switch
    {
        PatientCategory.Neonate => neonate,
        PatientCategory.Child => child,
        _ => adult,
    };
}
