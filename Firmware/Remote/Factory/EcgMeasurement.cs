using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Max30003;
using NanoMonitor.Firmware.Remote.Scpi;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>An ECG channel's gain, noise or sample clock, all from the chip's own test inputs.</summary>
internal sealed class EcgMeasurement(Max30003Driver chip, Command what) : ChipMeasurement(chip, SettleMs)
{
    private const int SettleMs = 200;
    private const int ClockSpanUs = 1_200_000;

    // A whole period of the calibration pulse; half a second of noise.
    private const int GainSamples = 205;
    private const int NoiseSamples = 100;

    private readonly Max30003Driver _chip = chip;
    private readonly SampleSet _microvolts = new(what == Command.EcgGain ? GainSamples : NoiseSamples);
    private readonly ClockGauge? _clock = what == Command.SampleClock ? new(Max30003Driver.EcgIntervalUs, ClockSpanUs) : null;
    private readonly bool _isGain = what == Command.EcgGain;

    protected override void Prepare() => _chip.SelectInput(_isGain ? EcgInput.CalibrationPulse : EcgInput.Shorted);

    protected override FifoProblem Drain(long nowUs, bool isSettled)
    {
        int count = _chip.ReadEcg();
        TaggedFifo fifo = _chip.EcgFifo;
        if (_clock != null)
        {
            Result = _clock.Add(count, fifo.ReadUs, fifo.ReachedEnd);
            return fifo.Problem;
        }

        for (int i = 0; isSettled && i < count; i++)
        {
            _microvolts.Add(_chip.EcgUv[i]);
        }

        Result = _microvolts.IsFull ? (_isGain ? _microvolts.Swing : _microvolts.PeakToPeak).ToString() : null;
        return fifo.Problem;
    }
}
