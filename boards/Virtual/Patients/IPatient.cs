namespace NanoMonitor.Virtual.Patients;

/// <summary>
/// What the virtual board's sensors are attached to. Each channel is asked at times that never run backwards or pass the
/// master clock. A chip model catches up only when it is read, so one channel may lag another by up to 3 s.
/// </summary>
public interface IPatient
{
    /// <summary>The quantity at a time, or <see cref="Patient.Detached"/>.</summary>
    int Sample(PatientChannel channel, long timeUs);

    /// <summary>The time of the first pacemaker pulse after one time and up to another, or -1 if there is none.</summary>
    long PacePulseUs(long afterUs, long untilUs);
}

public static class Patient
{
    /// <summary>The sample of a sensor that is not on the patient: a lead off, an empty probe, an unplugged cable.</summary>
    public const int Detached = int.MinValue;
}
