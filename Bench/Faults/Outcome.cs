namespace NanoMonitor.Bench.Faults;

/// <summary>What came of a trial.</summary>
/// <param name="Kind">Of its fault.</param>
/// <param name="Description">One line, with the seed.</param>
/// <param name="Breach">The first rule that was broken, which ended the trial.</param>
/// <param name="ReportMs">From the fault's start to its alarm.</param>
/// <param name="ClearMs">From the fault's end to that of the last alarm.</param>
/// <param name="AsystoleMs">From the arrest to its alarm; from the fault's end if that is later and the ECG was hit.</param>
/// <param name="HitEcg">The fault took out every lead, falsified one, or led to a restart.</param>
internal sealed record Outcome(
    string Kind, string Description, Breach? Breach,
    long? ReportMs = null, long? ClearMs = null, long? AsystoleMs = null, bool HitEcg = false);
