namespace NanoMonitor.Bench.Faults;

/// <summary>What a fault can take out.</summary>
[Flags]
internal enum Parts
{
    None = 0,
    Lead1 = 1,
    Lead2 = 2,
    Impedance = 4,
    Probe = 8,
    Arterial = 16,
    Thermistor = 32,

    /// <summary>The stage that turns beats into rates and alarms.</summary>
    Cardiac = 64,

    Ecg = Lead1 | Lead2,
    Max30001 = Lead1 | Impedance,
    SpiBus = Ecg | Impedance | Probe,
    Parameters = Impedance | Probe | Arterial | Thermistor,
    Sensors = Ecg | Parameters,
    Everything = Sensors | Cardiac,
}
