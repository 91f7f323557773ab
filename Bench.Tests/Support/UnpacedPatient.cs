using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Support;

/// <summary>A patient with no pacemaker, given as a function of the channel and the time in microseconds.</summary>
internal sealed class UnpacedPatient(Func<PatientChannel, long, int> sample) : IPatient
{
    public int Sample(PatientChannel channel, long timeUs) => sample(channel, timeUs);

    public long PacePulseUs(long afterUs, long untilUs) => -1;
}
