using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Core.Configuration;

/// <summary>What the operator may set. The bounds are such that no value switches a patient alarm off.</summary>
public sealed class MonitorSettings : SettingGroup
{
    private static readonly string[] OffOn = ["off", "on"];

    /// <summary>A <see cref="PatientCategory"/>. Changing it loads that category's alarm limits.</summary>
    public readonly Setting Category = new("category", ["adult", "child", "neonate"]);
    public readonly Setting Paced = new("paced", OffOn);

    // The alarm limits. Rates are a minute, saturations in per cent and pressures in mmHg.
    public readonly Setting BradyLimit = new("brady_limit", 25, 100);
    public readonly Setting TachyLimit = new("tachy_limit", 100, 250);
    public readonly Setting HeartRateLow = new("hr_low", 25, 150);
    public readonly Setting HeartRateHigh = new("hr_high", 60, 250);
    public readonly Setting Spo2Low = new("spo2_low", 70, 99);
    public readonly Setting Spo2High = new("spo2_high", 85, 100);
    public readonly Setting RespirationLow = new("resp_low", 4, 40);
    public readonly Setting RespirationHigh = new("resp_high", 15, 120);
    public readonly Setting ApnoeaSeconds = new("apnoea_s", 10, 40);
    public readonly Setting SystolicLow = new("abp_sys_low", 30, 140);
    public readonly Setting SystolicHigh = new("abp_sys_high", 60, 240);
    public readonly Setting MeanLow = new("abp_mean_low", 20, 100);
    public readonly Setting TemperatureLowDeciC = new("temp_low", 300, 375, inTenths: true);
    public readonly Setting TemperatureHighDeciC = new("temp_high", 370, 420, inTenths: true);

    /// <summary>A <see cref="Configuration.RateMode"/>.</summary>
    public readonly Setting RateMode = new("hr_mode", ["selected", "fused", "ecg"]);

    /// <summary>Whether the pulse may withhold an ECG alarm.</summary>
    public readonly Setting Verify = new("verify", OffOn);
    public readonly Setting BeatTone = new("beat_tone", OffOn);

    /// <summary>Whether "Adjust sensor" sounds.</summary>
    public readonly Setting SensorTone = new("sensor_tone", OffOn);
    public readonly Setting TrendMinutes = new("trend_min", 1, 1440);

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

    // A setting that is not named here starts at its first choice: adult, selected or off.
    private int DefaultOf(Setting setting) =>
        setting == BradyLimit ? ByCategory(adult: 40, child: 60, neonate: 80)
        : setting == TachyLimit ? ByCategory(adult: 140, child: 180, neonate: 220)
        : setting == HeartRateLow ? ByCategory(adult: 50, child: 75, neonate: 100)
        : setting == HeartRateHigh ? ByCategory(adult: 120, child: 160, neonate: 200)
        : setting == Spo2Low ? ByCategory(adult: 90, child: 90, neonate: 88)
        : setting == Spo2High ? ByCategory(adult: 100, child: 100, neonate: 96)
        : setting == RespirationLow ? ByCategory(adult: 8, child: 8, neonate: 30)
        : setting == RespirationHigh ? ByCategory(adult: 30, child: 40, neonate: 100)
        : setting == ApnoeaSeconds ? 20
        : setting == SystolicLow ? ByCategory(adult: 90, child: 70, neonate: 55)
        : setting == SystolicHigh ? ByCategory(adult: 160, child: 120, neonate: 90)
        : setting == MeanLow ? ByCategory(adult: 60, child: 50, neonate: 35)
        : setting == TemperatureLowDeciC ? 360
        : setting == TemperatureHighDeciC ? 385
        : setting == Verify ? 1
        : setting == TrendMinutes ? 300
        : 0;

    private int ByCategory(int adult, int child, int neonate) => (PatientCategory)Category.Value switch
    {
        PatientCategory.Neonate => neonate,
        PatientCategory.Child => child,
        _ => adult,
    };
}
