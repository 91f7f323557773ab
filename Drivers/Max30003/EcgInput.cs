namespace NanoMonitor.Drivers.Max30003;

public enum EcgInput
{
    Electrodes,

    /// <summary>A square wave of 1 mV peak to peak, with a period of 1.024 s.</summary>
    CalibrationPulse,

    /// <summary>Both inputs at mid-supply, which leaves the channel's own noise.</summary>
    Shorted,
}
