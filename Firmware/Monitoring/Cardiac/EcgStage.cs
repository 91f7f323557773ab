using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Runs the ECG analysis every 40 ms, and restarts it when the patient or the category changes.</summary>
public sealed class EcgStage(MonitorState state) : IStage
{
    private int _patientNumber = -1;
    private int _category;

    public void Service(long nowUs)
    {
        var settings = state.Settings;
        if (_patientNumber != state.PatientNumber || _category != settings.Category.Value)
        {
            _patientNumber = state.PatientNumber;
            _category = settings.Category.Value;
            state.Ecg.Restart((PatientCategory)_category);
        }

        state.Ecg.Process();
    }

    public void Recover() => _patientNumber = -1;
}
