namespace NanoMonitor.Drivers;

/// <summary>A front-end on the SPI bus. Starting one takes three calls, in the order given here, so that none of them waits.</summary>
public interface ISensorChip
{
    /// <summary>Allow 1 ms before the next call.</summary>
    void Reset();

    /// <summary>Writes the monitoring configuration. False if the chip does not identify itself.</summary>
    bool Configure();

    /// <summary>Starts sampling with empty FIFOs. False if the configuration did not take or the chip's clock is not yet locked.</summary>
    bool Start();

    /// <summary>Reads back one configuration register, a different one each time. False if it has changed.</summary>
    bool CheckNextRegister();
}
