using NanoMonitor.Dsp;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>The pressure transducer and its amplifier: 500 mV, plus 6 mV for each mmHg. Unplugged, it is pulled to ground.</summary>
public sealed class PressureAmplifierModel(VirtualClock clock, IPatient patient) : AdcInputModel(clock, 1)
{
    /// <summary>The error that zeroing takes out.</summary>
    public int OffsetCentiMmHg;

    private protected override int PinUv(long timeUs)
    {
        int centiMmHg = patient.Sample(PatientChannel.Arterial, timeUs);
        return centiMmHg == Patient.Detached ? 0 : 500_000 + ((IntMath.Clamp(centiMmHg, -100_000, 100_000) + OffsetCentiMmHg) * 60);
    }
}
