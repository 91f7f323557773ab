using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Remote.Scpi;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>
/// The way into factory mode and the ways out. Entering takes both the fixture's strap and a command, so that neither a
/// shorted pin nor a stray command can stop monitoring. Releasing the strap, silence or time each end it.
/// </summary>
internal sealed class FactoryMode(MonitorState state, BoardHardware hardware, FrontEnds frontEnds, BedsideDevices devices)
{
    private const long IdleLimitUs = 60_000_000;
    private const long LengthLimitUs = 600_000_000;

    // Read at power-on, because the first feed clears the latch.
    private readonly bool _startedByWatchdog = hardware.WatchdogTripped != null && hardware.WatchdogTripped.IsHigh();

    // It exists only in factory mode, and takes no memory from a monitor in use.
    private BoardChecks? _checks;
    private long _enteredUs;
    private long _usedUs;

    private bool IsStrapped => hardware.FactoryStrap is IInputPin strap && !strap.IsHigh();

    public bool Permits(Request request) =>
        _checks != null || !CommandCatalog.NeedsFactoryMode(request.Command) || request.Fail(ScpiError.CommandProtected);

    public void Run(Request request, long nowUs)
    {
        switch (request.Command)
        {
            case Command.FactoryMode:
                request.Answer(state.InFactoryMode);
                break;
            case Command.SetFactoryMode:
                Switch(request, nowUs);
                break;
            case Command.WatchdogLatch:
                request.Answer(_startedByWatchdog);
                break;
            case < Command.ChipIdentity:
                _checks?.Run(request, nowUs);
                break;
            default:
                new ChipChecks(frontEnds).Run(request);
                break;
        }

        _usedUs = request.Command == Command.FactoryMode ? _usedUs : nowUs;
    }

    public void Service(long nowUs)
    {
        if (!IsStrapped || nowUs - _usedUs > IdleLimitUs || nowUs - _enteredUs > LengthLimitUs)
        {
            Leave();
        }

        _checks?.Service(nowUs);
    }

    public void Leave()
    {
        if (_checks == null)
        {
            return;
        }

        _checks = null;
        state.InFactoryMode = false;
        state.StarveWatchdog = false;
        frontEnds.RestartNeeded = true;
        state.Log.Add(EventKind.FactoryMode, 0, Reason.None, 0);
        devices.Buzzer?.Play(0);
    }

    private void Switch(Request request, long nowUs)
    {
        if (!request.TrySwitch(0, out bool on))
        {
            return;
        }

        if (!on)
        {
            Leave();
        }
        else if (!IsStrapped)
        {
            request.Fail(ScpiError.CommandProtected);
        }
        else if (_checks == null)
        {
            _checks = new BoardChecks(state, hardware, frontEnds, devices);
            _enteredUs = nowUs;
            state.InFactoryMode = true;
            state.Log.Add(EventKind.FactoryMode, 0, Reason.None, 1);
            devices.ShowNotMonitored();
        }
    }
}
