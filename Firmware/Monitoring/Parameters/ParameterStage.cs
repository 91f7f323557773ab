using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Parameters;

/// <summary>
/// Finds pulses, and measures SpO2, respiration, pressure and temperature. Runs every 80 ms. To keep its slices short, the pleth and the
/// arterial line take turns, and the four parameters are brought up to date one at a time, each once a second.
/// </summary>
public sealed class ParameterStage : IStage
{
    private const int ParameterTurnMs = 250;

    private readonly MonitorState _state;
    private readonly DelayedAlarms _alarms;
    private readonly Spo2Parameter _spo2;
    private readonly Parameter[] _parameters;
    private int _patientNumber;
    private int _category = -1;
    private bool _isPlethTurn;
    private int _nextParameter;
    private long _parameterDueMs;

    public ParameterStage(MonitorState state)
    {
        _state = state;
        _alarms = new DelayedAlarms(state.Alarms);
        _spo2 = new Spo2Parameter(state, _alarms);
        _parameters =
        [
            _spo2, new RespirationParameter(state, _alarms), new PressureParameter(state, _alarms),
            new TemperatureParameter(state, _alarms),
        ];
    }

    public void Service(long nowUs)
    {
        MonitorState state = _state;
        _isPlethTurn = !_isPlethTurn;
        if (!_isPlethTurn)
        {
            state.Arterial.Process();
            _spo2.FollowPulses(nowUs);
            return;
        }

        long nowMs = nowUs / 1000;
        if (_patientNumber != state.PatientNumber || _category != state.Settings.Category.Value)
        {
            Restart(nowMs);
        }

        state.Pleth.Process();
        if (nowMs >= _parameterDueMs)
        {
            // After a stall the turns that were missed are dropped.
            _parameterDueMs = (nowMs - _parameterDueMs < ParameterTurnMs ? _parameterDueMs : nowMs) + ParameterTurnMs;
            Parameter parameter = _parameters[_nextParameter];
            _nextParameter = (_nextParameter + 1) % _parameters.Length;
            parameter.OnSecond(nowMs);
        }
    }

    public void Recover()
    {
        _category = -1;
        _isPlethTurn = false;
    }

    private void Restart(long nowMs)
    {
        bool isNewPatient = _patientNumber != _state.PatientNumber;
        _patientNumber = _state.PatientNumber;
        _category = _state.Settings.Category.Value;
        _state.Pleth.Restart((PatientCategory)_category);
        _state.Arterial.Restart((PatientCategory)_category);
        foreach (Parameter parameter in _parameters)
        {
            parameter.Restart(nowMs);
            parameter.IsInUse &= !isNewPatient;
        }

        if (isNewPatient)
        {
            _alarms.ClearAll();
        }
    }
}
