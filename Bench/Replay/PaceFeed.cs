using NanoMonitor.Bench.Records;

namespace NanoMonitor.Bench.Replay;

/// <summary>The pacemaker pulses of a marker signal, which rises from 0 to 1 at each.</summary>
internal sealed class PaceFeed(Recording recording, MappedSignal signal)
{
    private const int BlockSamples = 4096;
    private const double Threshold = 0.5;

    private readonly double[] _block = new double[BlockSamples];
    private readonly Queue<long> _pulsesUs = new();
    private long _nextSample;
    private bool _wasHigh;

    /// <summary>The first pulse after one time and up to another, or -1. The first time never runs backwards.</summary>
    public long FirstUs(long afterUs, long untilUs)
    {
        while (TimeUsOf(_nextSample) <= untilUs)
        {
            ScanBlock();
        }

        while (_pulsesUs.TryPeek(out long pulseUs))
        {
            if (pulseUs > afterUs)
            {
                return pulseUs <= untilUs ? pulseUs : -1;
            }

            _pulsesUs.Dequeue();
        }

        return -1;
    }

    private long TimeUsOf(long sample) => (long)(sample * 1e6 / signal.Info.RateHz);

    private void ScanBlock()
    {
        recording.Read(signal.Index, _nextSample, _block);
        foreach (double value in _block)
        {
            if (value >= Threshold && !_wasHigh)
            {
                _pulsesUs.Enqueue(TimeUsOf(_nextSample));
            }

            _wasHigh = value >= Threshold;
            _nextSample++;
        }
    }
}
