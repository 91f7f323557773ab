using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Max30003;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>The lead-off flag, with the electrodes as they are or with the chip's input switches open.</summary>
internal sealed class LeadOffMeasurement(Max30003Driver chip, bool openInputs) : ChipMeasurement(chip, SettleMs)
{
    // The flag rises after 90 ms.
    private const int SettleMs = 200;

    // CNFG_EMUX: OPENP and OPENN.
    private const int InputsOpen = 0x300000;

    private readonly Max30003Driver _chip = chip;

    protected override void Prepare()
    {
        if (openInputs)
        {
            _chip.WriteRegister(Max3000xRegister.EcgMux, InputsOpen);
        }
    }

    // The flag is latched, so the reads before the last one clear it.
    protected override FifoProblem Drain(long nowUs, bool isSettled)
    {
        bool isOff = _chip.IsLeadOff();
        Result = !isSettled ? null : isOff ? "1" : "0";
        return FifoProblem.None;
    }
}
