namespace NanoMonitor.Bench.Records;

/// <summary>The monitor's inputs that a recorded signal can feed. In lower case, these are their names on the command line.</summary>
internal enum SignalRole
{
    Ecg1,
    Ecg2,
    Pleth,
    Red,
    Ir,
    Abp,
    Resp,
    Temp,

    /// <summary>A marker: 1 at each pacemaker pulse, and otherwise 0.</summary>
    Pace,
}
