using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Max30001;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>The impedance channel's built-in load, and the step by which the chip switches it, in mΩ.</summary>
internal sealed class ImpedanceMeasurement(Max30001Driver chip) : ChipMeasurement(chip, SettleMs)
{
    private const int SettleMs = 240;

    // A whole period of the switching.
    private const int Samples = 26;

    private readonly Max30001Driver _chip = chip;
    private readonly SampleSet _milliOhms = new(Samples);

    protected override void Prepare() => _chip.StartImpedanceSelfTest();

    protected override FifoProblem Drain(long nowUs, bool isSettled)
    {
        // Left unread, the ECG's FIFO would overflow.
        _chip.ReadEcg();
        int count = _chip.ReadImpedance();
        for (int i = 0; isSettled && i < count; i++)
        {
            _milliOhms.Add(_chip.ImpedanceMilliOhms[i]);
        }

        Result = _milliOhms.IsFull ? _milliOhms.Mean.ToString() + "," + _milliOhms.Swing.ToString() : null;
        return _chip.ImpedanceFifo.Problem;
    }
}
