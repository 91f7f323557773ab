using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Runs the ECG analysis every 40 ms, and restarts it when the patient or the category changes.</summary>
public sealed class EcgStage(MonitorState state) : IStage
{
    private readonly Setting _categorySetting = state.Settings.Category;
    private readonly EcgAnalyzer _analyzer = state.Ecg;
    private int _patientNumber = -1;
    private int _category;
    private bool _rests;

    public void Service(long nowUs)
    {
        // Samples come a frame or more at a time, so the turn after catching up would seldom find any.
        if (_rests)
        {
            _rests = false;
            return;
        }

        if (_patientNumber != state.PatientNumber || _category != _categorySetting.Value)
        {
            _patientNumber = state.PatientNumber;
            _category = _categorySetting.Value;
            _analyzer.Restart((PatientCategory)_category);
        }

        _rests = !_analyzer.Process();
    }

    public void Recover() => _patientNumber = -1;
}
