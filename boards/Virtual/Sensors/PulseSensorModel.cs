using NanoMonitor.Dsp;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>
/// A hobby pulse sensor: it blocks the steady light below 0.25 Hz and amplifies the rest about mid-supply, rising with each
/// pulse, by 0.8 V at 2 % perfusion. A detached probe is taken as unplugged, which pulls the pin to ground.
/// </summary>
public sealed class PulseSensorModel(VirtualClock clock, IPatient patient) : AdcInputModel(clock, 5)
{
    private const int MicrovoltsPerUnitModulation = 40_000_000;
    private const int TimeConstantUs = 640_000;

    private long _timeUs;
    private long _steadyQ8;

    private protected override int PinUv(long timeUs)
    {
        int level = patient.Sample(PatientChannel.Infrared, timeUs);
        long elapsedUs = timeUs - _timeUs;
        _timeUs = timeUs;
        if (level == Patient.Detached)
        {
            _steadyQ8 = 0;
            return 0;
        }

        long levelQ8 = (long)IntMath.Max(level, 1) << 8;
        bool isSettled = _steadyQ8 == 0 || elapsedUs >= TimeConstantUs;
        _steadyQ8 = isSettled ? levelQ8 : _steadyQ8 + ((levelQ8 - _steadyQ8) * elapsedUs / TimeConstantUs);
        long swingUv = (_steadyQ8 - levelQ8) * (MicrovoltsPerUnitModulation >> 4) / (_steadyQ8 >> 4);
        return swingUv < -MidSupplyUv ? 0 : MidSupplyUv + (int)swingUv;
    }
}
