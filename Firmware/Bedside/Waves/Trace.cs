using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>Turns a signal into columns of pixels, a step of four at a time. Rows count down from the top of its lane, and row 0 is unused.</summary>
internal abstract class Trace(Signal signal)
{
    public const int ColumnUs = 30_000;
    public const int StepColumns = 4;
    public const int StepUs = StepColumns * ColumnUs;

    public readonly Signal Signal = signal;

    /// <summary>Where the last column ended; 0 after a gap.</summary>
    protected int LastRow;

    /// <summary>The place in the ring of the sample at a time, or -1 if it or one of the following is missing.</summary>
    protected int Locate(long timeUs, int samples)
    {
        Signal signal = Signal;
        long first = signal.IndexAt(timeUs);
        long held = signal.Count - first;
        if (first >= signal.RunStart && held >= samples && held <= signal.Mask)
        {
            return (int)first & signal.Mask;
        }

        LastRow = 0;
        return -1;
    }
}
