using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Faults;

/// <summary>One number on the screen, and the truth that it should show.</summary>
/// <param name="Name">As in the replay's table of vitals.</param>
/// <param name="Sources">Any one of these can give it.</param>
/// <param name="Shown">The monitor's reading.</param>
/// <param name="Truth">The patient's value, in the reading's units.</param>
/// <param name="Tolerance">In the same units.</param>
/// <param name="SettleMs">How long its averaging may take to follow a change.</param>
internal sealed record Gauge(
    string Name, Parts Sources, Func<Vitals, Reading> Shown, Func<Physiology, int> Truth, int Tolerance, int SettleMs)
{
    public static readonly Gauge EcgRate = new("hr_ecg", Parts.Ecg, v => v.EcgRate, p => p.RateBpm, 5, 20_000);

    private static readonly Gauge[] Rates =
    [
        new("hr", Parts.Ecg | Parts.Probe | Parts.Arterial, v => v.HeartRate, p => p.RateBpm, 5, 20_000),
        EcgRate,
        new("hr_pleth", Parts.Probe, v => v.PlethRate, p => p.RateBpm, 5, 20_000),
    ];

    private static readonly Gauge[] Others =
    [
        new("spo2", Parts.Probe, v => v.Spo2Percent, p => p.Spo2Percent, 2, 25_000),
        new("abp_sys", Parts.Arterial, v => v.SystolicMmHg, p => p.SystolicMmHg, 6, 15_000),
        new("resp", Parts.Impedance, v => v.RespirationDeciRate, p => p.BreathsPerMinute * 10, 20, 50_000),
        new("temp_c", Parts.Thermistor, v => v.TemperatureDeciC, p => p.TemperatureCentiC / 10, 2, 12_000),
    ];

    /// <summary>All the parts that it has anything to do with.</summary>
    public Parts Uses => Rates.Contains(this) ? Sources | Parts.Cardiac : Sources;

    public static Gauge[] Of(BoardKind board) => board == BoardKind.Analog ? Rates : [.. Rates, .. Others];

    public bool IsRight(Rig rig) =>
        Shown(rig.State.Vitals) is { IsValid: true } shown && Math.Abs(shown.Value - Truth(rig.Patient)) <= Tolerance;

    public bool IsCutOff(Parts fitted, Parts hit) => (Sources & fitted & ~hit) == 0 || (Uses & hit & Parts.Cardiac) != 0;
}
