using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Remote.Factory;
using NanoMonitor.Firmware.Remote.Serial;
using NanoMonitor.Firmware.Remote.Streaming;

namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>
/// Serves the serial console, the factory test and the stream. Runs every 80 ms, and on nearly every tick in factory mode.
/// Each turn does one bounded step, whatever arrives and whether or not anybody reads.
/// </summary>
public sealed class ConsoleStage : IStage
{
    // Asking the UART costs 250 units, so after this many turns with nothing from the host it is asked on every other turn.
    private const int AttentiveTurns = 64;

    private readonly MonitorState _state;
    private readonly Transmitter _output;
    private readonly LineReader _input;
    private readonly ErrorQueue _errors = new();
    private readonly StreamSender _stream;
    private readonly FactoryMode _factory;
    private readonly Interpreter _interpreter;
    private int _quietTurns;

    public ConsoleStage(MonitorState state, BoardHardware hardware, FrontEnds frontEnds, BedsideDevices devices)
    {
        _state = state;
        _output = new Transmitter(hardware.Console);
        _input = new LineReader(hardware.Console, _output, _errors);
        _stream = new StreamSender(state, hardware.Kind, _output);
        _factory = new FactoryMode(state, hardware, frontEnds, devices);
        var session = new SessionCommands(state, hardware.Kind, _input, _errors, _stream);
        _interpreter = new Interpreter(_input, _output, _errors, session, new MonitorQueries(state), new OperatorCommands(state), _factory);
    }

    public void Service(long nowUs)
    {
        if (_state.InFactoryMode)
        {
            _factory.Service(nowUs);
        }

        if (_quietTurns > AttentiveTurns)
        {
            _quietTurns = AttentiveTurns;
        }
        else
        {
            _quietTurns = _input.Receive() ? 0 : _quietTurns + 1;
        }

        if (_stream.IsOn)
        {
            _stream.Service(nowUs);
        }

        if ((_input.Waiting > 0 || _interpreter.IsBusy) && !_output.HasText)
        {
            _interpreter.Step(nowUs);
        }

        _output.Send(nowUs);
    }

    /// <summary>Also returns to monitoring: a console that keeps failing could never be told to.</summary>
    public void Recover()
    {
        _interpreter.Abandon();
        _input.Clear();
        _output.Clear();
        _stream.Stop();
        _errors.Add(ScpiError.SystemError);
        _factory.Leave();
    }
}
