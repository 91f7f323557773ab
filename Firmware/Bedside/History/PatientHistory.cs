using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Bedside.History;

/// <summary>All that the screen remembers of the present patient. It lasts until a new one is admitted, or the power goes.</summary>
public sealed class PatientHistory
{
    public readonly WaveRecord LiveRecord = new();
    public readonly Trends Trends;
    public readonly EventWaves EventWaves;

    private const int SampleUs = Trends.SampleSeconds * 1_000_000;

    private readonly MonitorState _state;
    private int _patientNumber;
    private long _sampleDueUs;

    public PatientHistory(MonitorState state)
    {
        _state = state;
        Trends = new Trends(state.Vitals);
        EventWaves = new EventWaves(state.Log, LiveRecord);
    }

    /// <summary>True if a new patient has wiped the history.</summary>
    public bool Update(long nowUs)
    {
        bool isNewPatient = _patientNumber != _state.PatientNumber;
        if (isNewPatient)
        {
            _patientNumber = _state.PatientNumber;
            Trends.Clear();
            EventWaves.Clear();
        }
        else if (nowUs >= _sampleDueUs)
        {
            _sampleDueUs = nowUs - (nowUs % SampleUs) + SampleUs;
            Trends.Sample((int)(nowUs / 1_000_000));
        }

        EventWaves.Update();
        return isNewPatient;
    }
}
