using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>Turns a signal into columns of pixels, a step at a time. Rows count down from the top of its lane; row 0 is unused.</summary>
internal abstract class Trace(Signal signal)
{
    public const int ColumnUs = 32_000;
    public const int StepColumns = 5;
    public const int StepUs = StepColumns * ColumnUs;

    public readonly Signal Signal = signal;

    protected readonly int StepSamples = StepUs / signal.NominalIntervalUs;

    /// <summary>Where the last column ended; 0 after a gap.</summary>
    protected int LastRow;

    // Counting samples is cheaper than asking the clock, and over this many steps it strays by less than a column.
    private const int TrustedSteps = 9;

    private long _nextIndex;
    private long _trustedEnd = long.MinValue;

    /// <summary>Call when the next step will not follow on from the last.</summary>
    public void Interrupt()
    {
        LastRow = 0;
        _trustedEnd = long.MinValue;
    }

    /// <summary>The place in the ring of a step's first sample, or -1 if any of its samples is missing.</summary>
    protected int Locate(long timeUs)
    {
        Signal signal = Signal;
        long first = _nextIndex;
        if (first >= _trustedEnd)
        {
            first = signal.IndexAt(timeUs);
            _trustedEnd = first + (TrustedSteps * StepSamples);
        }

        long count = signal.Count;
        if ((_nextIndex = first + StepSamples) <= count && count - first < signal.Mask && first >= signal.RunStart)
        {
            return (int)first & signal.Mask;
        }

        Interrupt();
        return -1;
    }
}
