namespace NanoMonitor.Firmware.Core;

/// <summary>The front-ends' faults since power-on, for the console.</summary>
public sealed class AcquisitionStatistics
{
    public int FifoOverflows;
    public int BusErrors;
    public int ChipRestarts;

    /// <summary>Readings of the ADC that came too late to be joined to the one before.</summary>
    public int LateReadings;

    /// <summary>The longest time between two drains of the ECG FIFO, planned stalls aside.</summary>
    public int LongestDrainGapUs;
}
