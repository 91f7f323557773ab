using NanoMonitor.Drivers.Hal;
using NanoMonitor.Dsp;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>
/// The AD8232 in its monitor circuit: a 0.5 Hz high-pass with fast restore, a two-pole 40 Hz low-pass and a gain of 1100,
/// worked out in steps of 1 ms. As a pin, it is the lead-off output.
/// </summary>
public sealed class Ad8232Model(VirtualClock clock, IPatient patient) : AdcInputModel(clock, 4), IInputPin
{
    private const int Gain = 1100;
    private const int StepUs = 1000;

    // The patient is asked at every other step.
    private const int InputStepUs = 2 * StepUs;
    private const int CatchUpUs = 500_000;
    private const int MaxOffsetUv = 300_000;

    // Fast restore acts when the first stage, with its gain of 100, nears a rail.
    private const int RestoreUv = 15_000;

    // 2 π f × 1 ms × 4096 for each corner, and the damping of a Butterworth filter.
    private const int HighPassQ12 = 13;
    private const int LowPassQ12 = 930;
    private const int DampingQ12 = 5400;
    private const int GpioUs = 330;

    private readonly VirtualClock _clock = clock;
    private long _timeUs;
    private bool _isLeadOff;
    private bool _isSaturated;
    private long _baselineQ12;
    private long _slopeQ12;
    private long _outputQ12;

    public bool IsHigh()
    {
        CatchUp(_clock.TimeUs);
        _clock.ChargeBus(GpioUs);
        return _isLeadOff;
    }

    private protected override int PinUv(long timeUs)
    {
        CatchUp(timeUs);

        // A reading between two steps follows the output's slope.
        long outputQ12 = _outputQ12 + (((_slopeQ12 * LowPassQ12) >> 12) * (timeUs - _timeUs) / StepUs);
        return _isLeadOff || _isSaturated ? SupplyUv : MidSupplyUv + (int)((outputQ12 * Gain) >> 12);
    }

    private void CatchUp(long timeUs)
    {
        _timeUs = timeUs - _timeUs > CatchUpUs ? timeUs - CatchUpUs : _timeUs;
        while (_timeUs + InputStepUs <= timeUs)
        {
            _timeUs += InputStepUs;
            int uv = patient.Sample(PatientChannel.Ecg1, _timeUs - (StepUs / 2));
            _isLeadOff = uv == Patient.Detached;
            uv = _isLeadOff ? MaxOffsetUv : IntMath.Clamp(uv, -MaxOffsetUv, MaxOffsetUv);
            _isSaturated = IntMath.Abs(uv) >= MaxOffsetUv;
            long inputQ12 = (long)uv << 12;
            if (IntMath.Abs((int)((inputQ12 - _baselineQ12) >> 12)) > RestoreUv)
            {
                _baselineQ12 = inputQ12;
            }

            Step(inputQ12);
            Step(inputQ12);
        }
    }

    private void Step(long inputQ12)
    {
        long passedQ12 = inputQ12 - _baselineQ12;
        _baselineQ12 += (passedQ12 * HighPassQ12) >> 12;
        _outputQ12 += (_slopeQ12 * LowPassQ12) >> 12;
        _slopeQ12 += ((passedQ12 - _outputQ12 - ((_slopeQ12 * DampingQ12) >> 12)) * LowPassQ12) >> 12;
    }
}
