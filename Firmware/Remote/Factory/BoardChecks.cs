using NanoMonitor.Drivers.Analog;
using NanoMonitor.Drivers.Buttons;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Remote.Scpi;
using NanoMonitor.Firmware.Remote.Storage;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>The factory commands for everything but the sensor chips: flash, watchdog, LCD, buzzer, buttons and ADC.</summary>
internal sealed class BoardChecks(MonitorState state, BoardHardware hardware, FrontEnds frontEnds, BedsideDevices devices)
{
    // In the order of LcdPattern, and then the notice.
    private const string Patterns = "black white red green blue bars notice";
    private const long PatternShownUs = 20_000_000;

    // Well past the 1.6 s in which a working watchdog bites.
    private const long StarvedUs = 3_000_000;

    private const int LowestToneHz = 100;
    private const int HighestToneHz = 10_000;
    private const int TestFileBytes = 64;
    private const long Never = long.MaxValue;

    private long _noticeDueUs = Never;
    private long _feedDueUs;
    private int _buttonsDown;
    private int _buttonsSeen;

    public void Service(long nowUs)
    {
        _buttonsDown = BitIfDown(devices.AlarmButton, 1) | BitIfDown(devices.NextButton, 2) | BitIfDown(devices.SelectButton, 4);
        _buttonsSeen |= _buttonsDown;
        state.StarveWatchdog = nowUs < _feedDueUs;
        if (nowUs >= _noticeDueUs)
        {
            _noticeDueUs = Never;
            devices.ShowNotMonitored();
        }
    }

    public void Run(Request request, long nowUs)
    {
        switch (request.Command)
        {
            case Command.SetCalibration:
                OperatorCommands.Change(state.Calibration, request);
                break;
            case Command.SetSerialNumber:
                SetSerialNumber(request);
                break;
            case Command.VerifyCalibration:
                request.Operation = new CalibrationReadBack(hardware.Storage, state.Calibration, nowUs);
                break;
            case Command.TestStorage:
                request.Answer(TestStorage());
                break;
            case Command.StarveWatchdog:
                _feedDueUs = nowUs + StarvedUs;
                break;
            case Command.LcdIdentity when devices.Lcd != null || request.Fail(ScpiError.HardwareMissing):
                request.Answer(devices.Lcd!.ReadId());
                break;
            case Command.LcdPattern when request.TryWord(0, Patterns, out int pattern):
                ShowPattern(pattern, nowUs);
                break;
            case Command.Buzzer when request.TryNumber(0, 0, HighestToneHz, out int hz)
                && (hz is 0 or >= LowestToneHz || request.Fail(ScpiError.DataOutOfRange)):
                devices.Buzzer?.Play(hz);
                break;
            case Command.Buttons:
                request.Reply = _buttonsDown.ToString() + "," + _buttonsSeen.ToString();
                _buttonsSeen = 0;
                break;
            case Command.Adc when request.TryWord(0, "abp temp battery ecg pulse", out int place):
                AnalogInput?[] inputs =
                    [frontEnds.Arterial, frontEnds.Thermistor, frontEnds.Battery, frontEnds.Ad8232, frontEnds.PulseSensor];
                request.Operation = inputs[place] is AnalogInput input ? new AdcMeasurement(input) : null;
                request.Fail(request.Operation == null ? ScpiError.HardwareMissing : ScpiError.None);
                break;
        }
    }

    private static int BitIfDown(Button? button, int bit) => button != null && button.IsDownNow() ? bit : 0;

    private void SetSerialNumber(Request request)
    {
        if (SerialNumber.IsValid(request.Arguments[0]) || request.Fail(ScpiError.IllegalParameterValue))
        {
            state.Calibration.SerialNumber = request.Arguments[0];
            state.Calibration.Revision++;
        }
    }

    // Each write has a new number, so a flash that only keeps an earlier test's file fails.
    private bool TestStorage()
    {
        byte[] pattern = new byte[TestFileBytes];
        for (int i = 0; i < pattern.Length; i++)
        {
            pattern[i] = (byte)((i & 1) == 0 ? i : ~i);
        }

        var file = new StoredFile(hardware.Storage, "test");
        file.Load();
        return file.Save(pattern);
    }

    private void ShowPattern(int pattern, long nowUs)
    {
        bool isNotice = pattern > (int)LcdPattern.Bars;
        _noticeDueUs = isNotice ? nowUs : nowUs + PatternShownUs;
        if (!isNotice)
        {
            devices.ShowPattern((LcdPattern)pattern);
        }
    }
}
