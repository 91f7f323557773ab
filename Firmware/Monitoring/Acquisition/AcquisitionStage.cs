using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>
/// Drains the front-ends into the signal rings. It runs on every tick, but a bus transfer costs as much as five
/// samples, so each FIFO is left to fill for as long as is safe. Work falls due by the clock, not by counting ticks.
/// </summary>
public sealed class AcquisitionStage : IStage
{
    // Each is served by the first tick after this long. The FIFOs hold 160 ms of ECG and 1.28 s of light.
    private const int AdcPeriodUs = 15_000;
    private const int OximeterPeriodUs = 315_000;
    private const int EcgPeriodUs = 81_000;
    private const int OximeterSettlingUs = 75_000;
    private const int ChoresPeriodUs = 595_000;

    // Work that falls due with the ECG gives way to it, but no longer than this.
    private const int GiveWayUs = 30_000;

    private readonly MonitorState _state;
    private readonly FrontEnds _frontEnds;
    private readonly AnalogEcgSource? _analogEcg;
    private readonly AdcSource? _adcPulse;
    private readonly EcgChipSource? _lead1;
    private readonly EcgChipSource? _lead2;
    private readonly ImpedanceSource? _impedance;
    private readonly OximeterSource? _oximeter;
    private readonly SignalSource?[] _sources;
    private readonly SampleLoss _loss;
    private readonly SlowInputs _slowInputs;
    private readonly AcquisitionAlarms _alarms;
    private long _adcDueUs;
    private long _ecgDueUs;
    private long _slowWorkDueUs;
    private long _oximeterDueUs;
    private long _choresDueUs;
    private long _longestDelayUs;
    private int _patientNumber;

    public AcquisitionStage(MonitorState state, FrontEnds frontEnds)
    {
        _state = state;
        _frontEnds = frontEnds;
        PatientSignals signals = state.Signals;
        SampleLoss loss = _loss = new SampleLoss(state);
        if (frontEnds.Max30001 != null)
        {
            _lead1 = new EcgChipSource(state, frontEnds.Max30001, signals.Ecg1, loss);
            _impedance = new ImpedanceSource(frontEnds.Max30001, _lead1, signals.Impedance);
        }

        _lead2 = frontEnds.Max30003 == null ? null : new EcgChipSource(state, frontEnds.Max30003, signals.Ecg2, loss);
        _oximeter = frontEnds.Max86141 == null ? null : new OximeterSource(state, frontEnds.Max86141, loss);
        _analogEcg = frontEnds.Ad8232 == null ? null : new AnalogEcgSource(frontEnds.Ad8232, signals.Ecg1, loss);
        _adcPulse = frontEnds.Arterial != null ? new ArterialSource(state, frontEnds.Arterial, loss)
            : frontEnds.PulseSensor != null ? new AnalogPulseSource(frontEnds.PulseSensor, signals.Infrared, loss)
            : null;
        _sources = [_lead1, _lead2, _impedance, _oximeter, _analogEcg, _adcPulse];
        _slowInputs = new SlowInputs(signals, frontEnds);
        _alarms = new AcquisitionAlarms(state, loss);
    }

    public void Service(long nowUs)
    {
        // The hum canceller needs the true time of each reading.
        _analogEcg?.Service(_frontEnds.Clock.NowUs());
        if (nowUs >= _adcDueUs)
        {
            _adcDueUs = nowUs + AdcPeriodUs;
            _adcPulse?.Service(nowUs);
        }

        if (nowUs >= _ecgDueUs)
        {
            DrainEcg(nowUs);
            if (nowUs - GiveWayUs < _slowWorkDueUs)
            {
                return;
            }
        }

        if (nowUs >= _slowWorkDueUs)
        {
            DoSlowWork(nowUs);
        }
    }

    public void Recover()
    {
        _frontEnds.RestartNeeded = false;
        _loss.IsUnreported = false;
        foreach (SignalSource? source in _sources)
        {
            source?.Restart();
        }
    }

    private void DrainEcg(long nowUs)
    {
        if (nowUs - _ecgDueUs > _longestDelayUs)
        {
            OnLateDrain(nowUs, _ecgDueUs);
        }

        _ecgDueUs = nowUs + EcgPeriodUs;
        if (_frontEnds.RestartNeeded)
        {
            Recover();
        }

        _lead1?.Service(nowUs);
        _lead2?.Service(nowUs);
        _impedance?.Service(nowUs);
    }

    private void OnLateDrain(long nowUs, long dueUs)
    {
        if (dueUs != 0 && _state.PlannedStallEndUs <= dueUs - EcgPeriodUs && !_frontEnds.RestartNeeded)
        {
            _longestDelayUs = nowUs - dueUs;
            _state.Acquisition.LongestDrainGapUs = (int)_longestDelayUs + EcgPeriodUs;
        }
    }

    // One job a tick, so that the slices stay short.
    private void DoSlowWork(long nowUs)
    {
        if (nowUs >= _oximeterDueUs)
        {
            _oximeter?.Service(nowUs);
            _oximeterDueUs = nowUs + (_oximeter != null && _oximeter.IsSettling ? OximeterSettlingUs : OximeterPeriodUs);
        }
        else
        {
            DoChores(nowUs);
        }

        _slowWorkDueUs = _oximeterDueUs < _choresDueUs ? _oximeterDueUs : _choresDueUs;
    }

    private void DoChores(long nowUs)
    {
        _choresDueUs = nowUs + ChoresPeriodUs;
        _slowInputs.Service(nowUs);
        _alarms.Update(nowUs);
        if (_patientNumber != _state.PatientNumber)
        {
            _patientNumber = _state.PatientNumber;
            foreach (SignalSource? source in _sources)
            {
                source?.OnNewPatient();
            }
        }
    }
}
