using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Parameters;

/// <summary>Finds pulses, and measures SpO2, respiration, pressure and temperature. Runs every 80 ms.</summary>
public sealed class ParameterStage(MonitorState state) : IStage
{
    private int _patientNumber = -1;
    private int _category;

    public void Service(long nowUs)
    {
        if (_patientNumber != state.PatientNumber || _category != state.Settings.Category.Value)
        {
            _patientNumber = state.PatientNumber;
            _category = state.Settings.Category.Value;
            state.Pleth.Restart((PatientCategory)_category);
            state.Arterial.Restart((PatientCategory)_category);
        }

        state.Pleth.Process();
        state.Arterial.Process();
    }

    public void Recover() => _patientNumber = -1;
}
