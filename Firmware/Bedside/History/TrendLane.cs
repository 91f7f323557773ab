namespace NanoMonitor.Firmware.Bedside.History;

/// <summary>What is trended, and the unit in which a byte holds it.</summary>
public enum TrendLane
{
    /// <summary>2 beats a minute.</summary>
    HeartRate,

    /// <summary>Percent.</summary>
    Spo2,

    /// <summary>mmHg, from diastolic to systolic.</summary>
    Pressure,

    /// <summary>Tenths of a degree above 25 °C.</summary>
    Temperature,
}
