using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Virtual.Remote;

/// <summary>What a factory fixture puts on the sensors in place of a patient. docs/factory-test.md specifies it.</summary>
public sealed class FactoryFixture : IPatient
{
    /// <summary>An assembly fault between the first lead's connector and its chip.</summary>
    public bool FirstLeadBroken;

    private const int EcgPeakUv = 500;
    private const int EcgMilliHz = 7_000;
    private const int PhantomLevel = 500_000;
    private const int PressureCentiMmHg = 10_000;
    private const int LoadMilliOhms = 500_000;
    private const int TemperatureCentiC = 3_700;

    public int Sample(PatientChannel channel, long timeUs) => channel switch
    {
        PatientChannel.Ecg1 or PatientChannel.Impedance when FirstLeadBroken => Patient.Detached,
        PatientChannel.Ecg1 or PatientChannel.Ecg2 => Waves.Sine(timeUs, EcgMilliHz) * EcgPeakUv / Waves.One,
        PatientChannel.Red or PatientChannel.Infrared => PhantomLevel,
        PatientChannel.Arterial => PressureCentiMmHg,
        PatientChannel.Impedance => LoadMilliOhms,
        PatientChannel.Temperature => TemperatureCentiC,
        _ => 0,
    };

    public long PacePulseUs(long afterUs, long untilUs) => -1;
}
