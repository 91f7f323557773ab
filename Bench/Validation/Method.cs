namespace NanoMonitor.Bench.Validation;

/// <summary>One step in the comparison of methods: the settings that switch on everything up to it.</summary>
internal sealed record Method(string Key, string Title, string[] Settings)
{
    public static readonly Method[] All =
    [
        new("ecg", "ECG alone", ["verify=off", "hr_mode=ecg"]),
        new("pri", "plus PRI", ["verify=on", "hr_mode=ecg"]),
        new("fusion", "plus fusion", ["verify=on", "hr_mode=fused"]),
        new("selection", "plus selection", ["verify=on", "hr_mode=selected"]),
    ];
}
