using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Remote.Serial;
using NanoMonitor.Firmware.Remote.Streaming;

namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>The IEEE 488.2 common commands, and those about the console itself. None of them touches monitoring.</summary>
internal sealed class SessionCommands(MonitorState state, BoardKind board, LineReader input, ErrorQueue errors, StreamSender stream)
{
    private const string FirmwareVersion = "0.1.0";

    private const int OperationCompleteBit = 0x01;
    private const int ErrorWaitingBit = 0x04;
    private const int EventSummaryBit = 0x20;
    private const int ServiceSummaryBit = 0x40;

    private int _eventEnable;
    private int _serviceEnable;

    public void Run(Request request, long nowUs)
    {
        switch (request.Command)
        {
            case Command.Help or Command.HelpQuery:
                int end = state.InFactoryMode ? CommandCatalog.Count : (int)Command.FactoryMode + 1;
                request.Operation = Listing.OfLines(0, end, HelpLine);
                break;
            case Command.Reset:
                input.Echo = false;
                stream.Stop();
                break;
            case Command.ClearStatus:
                errors.Count = 0;
                errors.EventStatus = 0;
                break;
            case Command.OperationComplete:
                errors.EventStatus |= OperationCompleteBit;
                break;
            case Command.EventStatus:
                request.Answer(errors.EventStatus);
                errors.EventStatus = 0;
                break;
            case Command.SetEventEnable when request.TryNumber(0, 0, byte.MaxValue, out int mask):
                _eventEnable = mask;
                break;
            case Command.SetServiceEnable when request.TryNumber(0, 0, byte.MaxValue, out int mask):
                _serviceEnable = mask & ~ServiceSummaryBit;
                break;
            case Command.SetEcho when request.TrySwitch(0, out bool on):
                input.Echo = on;
                break;
            case Command.SetStream when request.TrySwitch(0, out bool on):
                if (on)
                {
                    stream.Start(nowUs);
                }
                else
                {
                    stream.Stop();
                }

                break;
            default:
                request.Reply = ReplyTo(request.Command);
                break;
        }
    }

    private static string HelpLine(long index) => CommandCatalog.HelpOf((Command)(int)index);

    private string? ReplyTo(Command query) => query switch
    {
        Command.Identify => "nanoMonitor," + (board == BoardKind.Analog ? "Analog," : "Reference,")
            + (state.Calibration.SerialNumber.Length == 0 ? SerialNumber.None : state.Calibration.SerialNumber) + "," + FirmwareVersion,
        Command.SelfTest => FaultBits().ToString(),
        Command.OperationCompleteQuery => "1",
        Command.EventEnable => _eventEnable.ToString(),
        Command.ServiceEnable => _serviceEnable.ToString(),
        Command.StatusByte => StatusByte().ToString(),
        Command.Error or Command.NextError => ErrorQueue.Describe(errors.Take()),
        Command.ErrorCount => errors.Count.ToString(),
        Command.ScpiVersion => "1999.0",
        Command.Echo => input.Echo ? "1" : "0",
        Command.Stream => stream.IsOn ? "1" : "0",
        _ => null,
    };

    private int StatusByte()
    {
        int status = (errors.Count > 0 ? ErrorWaitingBit : 0) | ((errors.EventStatus & _eventEnable) != 0 ? EventSummaryBit : 0);
        return (status & _serviceEnable) != 0 ? status | ServiceSummaryBit : status;
    }

    // The monitor checks itself all the time, so the self-test only has to report.
    private int FaultBits()
    {
        byte[] faults =
        [
            (byte)AlarmId.EcgFault, (byte)AlarmId.Spo2Fault, (byte)AlarmId.DisplayFault, (byte)AlarmId.ButtonStuck,
            (byte)AlarmId.SoftwareFault, (byte)AlarmId.SettingsLost, (byte)AlarmId.StorageFault, (byte)AlarmId.SamplesLost,
        ];
        int bits = 0;
        for (int i = 0; i < faults.Length; i++)
        {
            bits |= state.Alarms.IsActive((AlarmId)faults[i]) ? 1 << i : 0;
        }

        return bits;
    }
}
