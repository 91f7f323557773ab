using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Parameters;

/// <summary>A patient with one channel changed: by a function of its sample and the time in seconds.</summary>
internal sealed class AlteredPatient(IPatient patient, PatientChannel altered, Func<int, double, double> alter) : IPatient
{
    public int Sample(PatientChannel channel, long timeUs) =>
        channel == altered ? (int)alter(patient.Sample(channel, timeUs), timeUs / 1e6) : patient.Sample(channel, timeUs);

    public long PacePulseUs(long afterUs, long untilUs) => patient.PacePulseUs(afterUs, untilUs);

    public VirtualMonitor OnMonitor() => new(new VirtualBoard(this));
}
