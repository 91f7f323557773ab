namespace NanoMonitor.Firmware.Core;

/// <summary>The front-ends' faults since power-on, for the console.</summary>
public sealed class AcquisitionStatistics
{
    public int FifoOverflows;
    public int BusErrors;
    public int ChipRestarts;

    /// <summary>The longest time between two drains of the ECG FIFO, planned stalls aside.</summary>
    public int LongestDrainGapUs;
}
