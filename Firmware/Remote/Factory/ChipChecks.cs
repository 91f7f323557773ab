using NanoMonitor.Drivers.Analog;
using NanoMonitor.Drivers.Max30003;
using NanoMonitor.Drivers.Max86141;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Remote.Scpi;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>The factory commands for the sensor chips.</summary>
internal sealed class ChipChecks(FrontEnds frontEnds)
{
    private const string Chips = "max30001 max30003 max86141 ad8232";

    public void Run(Request request)
    {
        if (request.Command == Command.Impedance)
        {
            request.Operation = frontEnds.Max30001 == null ? null : new ImpedanceMeasurement(frontEnds.Max30001);
        }
        else if (request.Command == Command.Light)
        {
            if (request.TryWord(0, "dark red ir", out int led) && frontEnds.Max86141 != null)
            {
                request.Operation = new LightMeasurement(frontEnds.Max86141, red: led == 1, infrared: led == 2);
            }
        }
        else if (request.TryWord(0, Chips, out int place))
        {
            RunOnChip(request, place);
            return;
        }

        request.Fail(request.Operation == null ? ScpiError.HardwareMissing : ScpiError.None);
    }

    private static void Run(Request request, Max30003Driver chip)
    {
        const int LastAddress = 0x7F;
        const int FullWord = 0xFF_FFFF;
        switch (request.Command)
        {
            case Command.ChipIdentity:
                request.Answer(chip.ReadIdentity());
                break;
            case Command.ReadRegister when request.TryNumber(1, 0, LastAddress, out int address):
                request.Answer(chip.ReadRegister(address));
                break;
            case Command.WriteRegister when request.TryNumber(1, 0, LastAddress, out int address)
                && request.TryNumber(2, 0, FullWord, out int value):
                chip.WriteRegister(address, value);
                break;
            case Command.SampleClock or Command.EcgGain or Command.EcgNoise:
                request.Operation = new EcgMeasurement(chip, request.Command);
                break;
            case Command.LeadOff or Command.OpenLead:
                request.Operation = new LeadOffMeasurement(chip, openInputs: request.Command == Command.OpenLead);
                break;
        }
    }

    private static void Run(Request request, Max86141Driver chip)
    {
        switch (request.Command)
        {
            case Command.ChipIdentity:
                request.Answer(chip.ReadIdentity());
                break;
            case Command.ReadRegister when request.TryNumber(1, 0, byte.MaxValue, out int address):
                request.Answer(chip.ReadRegister(address));
                break;
            case Command.WriteRegister when request.TryNumber(1, 0, byte.MaxValue, out int address)
                && request.TryNumber(2, 0, byte.MaxValue, out int value):
                chip.WriteRegister(address, value);
                break;
            case Command.SampleClock:
                request.Operation = new LightClockMeasurement(chip);
                break;
            default:
                request.Fail(ScpiError.IllegalParameterValue);
                break;
        }
    }

    private void RunOnChip(Request request, int place)
    {
        object?[] chips = [frontEnds.Max30001, frontEnds.Max30003, frontEnds.Max86141, frontEnds.Ad8232];
        switch (chips[place])
        {
            case null:
                request.Fail(ScpiError.HardwareMissing);
                break;
            case Max30003Driver ecgChip:
                Run(request, ecgChip);
                break;
            case Max86141Driver lightChip:
                Run(request, lightChip);
                break;
            case Ad8232Driver amplifier when request.Command == Command.LeadOff:
                request.Answer(amplifier.IsLeadOff());
                break;
            default:
                request.Fail(ScpiError.IllegalParameterValue);
                break;
        }
    }
}
