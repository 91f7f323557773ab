namespace NanoMonitor.Firmware.Core.Measurements;

/// <summary>The monitor's numbers. Each is set at least once a second while it is valid, except the cuff's.</summary>
public sealed class Vitals
{
    /// <summary>The displayed rate. All rates are in beats a minute.</summary>
    public readonly Reading HeartRate = new();
    public RateSource HeartRateSource;

    public readonly Reading EcgRate = new();
    public readonly Reading PlethRate = new();
    public readonly Reading ArterialRate = new();
    public readonly Reading FusedRate = new();
    public readonly Reading SelectedRate = new();

    /// <summary>The larger of the pleth's and the arterial line's pulse regularity index.</summary>
    public readonly Reading PriPermille = new();

    public readonly Reading Spo2Percent = new();

    /// <summary>The oximeter's pulse rate: the pleth's, shown only while SpO2 is.</summary>
    public readonly Reading PulseRate = new();

    /// <summary>SQ, 0 to 100.</summary>
    public readonly Reading Spo2Quality = new();
    public readonly Reading PerfusionCentiPercent = new();

    /// <summary>Tenths of a breath a minute.</summary>
    public readonly Reading RespirationDeciRate = new();

    public readonly Reading SystolicMmHg = new();
    public readonly Reading DiastolicMmHg = new();
    public readonly Reading MeanMmHg = new();

    public readonly Reading TemperatureDeciC = new();

    /// <summary>Entered by the operator, and shown with its age.</summary>
    public readonly Reading CuffSystolicMmHg = new();
    public readonly Reading CuffDiastolicMmHg = new();

    private const int StaleAfterMs = 3000;

    private readonly Reading[] _continuous;

    public Vitals()
    {
        _continuous =
        [
            HeartRate, EcgRate, PlethRate, ArterialRate, FusedRate, SelectedRate, PriPermille, Spo2Percent, PulseRate, Spo2Quality,
            PerfusionCentiPercent, RespirationDeciRate, SystolicMmHg, DiastolicMmHg, MeanMmHg, TemperatureDeciC,
        ];
    }

    /// <summary>Withdraws every number that has stopped being refreshed, so that no fault can freeze one on the screen.</summary>
    public void WithdrawStale(long nowMs)
    {
        long oldestMs = nowMs - StaleAfterMs;
        foreach (Reading reading in _continuous)
        {
            if (reading.IsValid && reading.TimeMs < oldestMs)
            {
                reading.Withdraw(ReadingStatus.Stale);
            }
        }
    }
}
