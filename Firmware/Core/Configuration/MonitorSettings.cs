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
        int[] defaults = DefaultsFor(PatientCategory.Adult);
        for (int i = 0; i < All.Length; i++)
        {
            All[i].Value = defaults[i];
        }
    }

    /// <summary>Returns the alarm limits to the defaults of the present category.</summary>
    public void ResetLimits() => Reset(FirstLimit, LastLimit);

    /// <summary>Returns everything to its default, except what describes the patient: category and pacing.</summary>
    public void ResetAll() => Reset(FirstLimit, All.Length - 1);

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

    private const int FirstLimit = 2;
    private const int LastLimit = 15;

    // In the order of All.
    private static int[] DefaultsFor(PatientCategory category) => category switch
    {
        PatientCategory.Neonate => [2, 0, 80, 220, 100, 200, 88, 96, 30, 100, 20, 55, 90, 35, 360, 385, 0, 1, 0, 0, 300],
        PatientCategory.Child => [1, 0, 60, 180, 75, 160, 90, 100, 8, 40, 20, 70, 120, 50, 360, 385, 0, 1, 0, 0, 300],
        _ => [0, 0, 40, 140, 50, 120, 90, 100, 8, 30, 20, 90, 160, 60, 360, 385, 0, 1, 0, 0, 300],
    };

    private void Reset(int first, int last)
    {
        int[] defaults = DefaultsFor((PatientCategory)Category.Value);
        for (int i = first; i <= last; i++)
        {
            Apply(All[i], defaults[i]);
        }
    }
}
