namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>Counts a chip's samples against the master clock. It is good to one sample in the span.</summary>
internal sealed class ClockGauge(int nominalIntervalUs, int spanUs)
{
    private long _startUs = -1;
    private long _samples;

    /// <summary>Takes a batch. Returns the clock's error in ppm, positive if fast, once the span is over; until then null.</summary>
    /// <param name="count">The samples in the batch.</param>
    /// <param name="nowUs">When it was read.</param>
    /// <param name="endsWithNewest">Whether it emptied the FIFO. Only such a batch can begin or end the span.</param>
    public string? Add(int count, long nowUs, bool endsWithNewest)
    {
        if (_startUs < 0)
        {
            _startUs = endsWithNewest ? nowUs : -1;
            return null;
        }

        _samples += count;
        long elapsedUs = nowUs - _startUs;
        long aheadUs = (_samples * nominalIntervalUs) - elapsedUs;
        return endsWithNewest && elapsedUs >= spanUs ? (aheadUs * 1_000_000 / elapsedUs).ToString() : null;
    }
}
