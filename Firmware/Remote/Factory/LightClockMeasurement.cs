using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Max86141;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>The error of the oximeter chip's own oscillator.</summary>
internal sealed class LightClockMeasurement(Max86141Driver chip) : ChipMeasurement(chip, 0)
{
    private const int SpanUs = 1_600_000;

    // PPG configuration 2 with no averaging: twice the samples, and so twice the resolution.
    private const int EveryExposure = 0x18;

    private readonly Max86141Driver _chip = chip;
    private readonly ClockGauge _clock = new(Max86141Driver.IntervalUs / 2, SpanUs);

    protected override void Prepare() => _chip.WriteRegister(Max86141Register.PpgConfiguration2, EveryExposure);

    protected override FifoProblem Drain(long nowUs, bool isSettled)
    {
        int count = _chip.ReadPairs();
        Result = _clock.Add(count, nowUs, _chip.Backlog == 0);
        return _chip.Problem;
    }
}
