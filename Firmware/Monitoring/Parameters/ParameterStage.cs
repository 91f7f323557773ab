using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Parameters;

/// <summary>
/// Finds pulses, and measures SpO2, respiration, pressure and temperature. Runs every 80 ms. To keep its slices short, the pleth and the
/// arterial line take turns, and the four parameters are brought up to date one at a time, each once a second.
/// </summary>
public sealed class ParameterStage : IStage
{
    private const int Parameters = 4;
    private const int ParameterTurnUs = 1_000_000 / Parameters;

    private readonly MonitorState _state;
    private readonly DelayedAlarms _alarms;
    private readonly Spo2Parameter _spo2;
    private readonly Parameter[] _parameters;
    private int _patientNumber;
    private int _category = -1;
    private bool _isArterialTurn;
    private int _turn;
    private long _parameterDueUs;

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
        if (_isArterialTurn)
        {
            _isArterialTurn = false;
            _state.Arterial.Process();
            _spo2.FollowPulses(nowUs);
            return;
        }

        MonitorState state = _state;
        _isArterialTurn = true;
        if (_patientNumber != state.PatientNumber || _category != state.Settings.Category.Value)
        {
            Restart(nowUs / 1000);
        }

        state.Pleth.Process();
        if (nowUs >= _parameterDueUs)
        {
            // After a stall the turns that were missed are dropped.
            _parameterDueUs = (nowUs - _parameterDueUs < ParameterTurnUs ? _parameterDueUs : nowUs) + ParameterTurnUs;
            _parameters[_turn++ & (Parameters - 1)].OnSecond(nowUs / 1000);
        }
    }

    public void Recover()
    {
        _category = -1;
        _isArterialTurn = false;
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
