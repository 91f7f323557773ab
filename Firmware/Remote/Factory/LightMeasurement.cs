using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Max86141;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>The photocurrent in nA with one LED lit at about 10 mA, or with neither.</summary>
internal sealed class LightMeasurement(Max86141Driver chip, bool red, bool infrared) : ChipMeasurement(chip, SettleMs)
{
    private const int SettleMs = 100;
    private const int Samples = 8;
    private const int LedCode = 10_000 / Max86141Driver.LedMicroampsPerCode;
    private const long RangeNa = Max86141Driver.NarrowestRangeNa << Max86141Driver.WidestRange;

    private readonly Max86141Driver _chip = chip;
    private readonly SampleSet _counts = new(Samples);

    protected override void Prepare() => _chip.SetLight(infrared ? LedCode : 0, red ? LedCode : 0, Max86141Driver.WidestRange);

    protected override FifoProblem Drain(long nowUs, bool isSettled)
    {
        int count = _chip.ReadPairs();
        for (int i = 0; isSettled && i < count; i++)
        {
            _counts.Add(red ? _chip.Red[i] : _chip.Infrared[i]);
        }

        Result = _counts.IsFull ? (_counts.Mean * RangeNa / Max86141Driver.FullScale).ToString() : null;
        return _chip.Problem;
    }
}
