namespace NanoMonitor.Bench.Records;

/// <summary>How the files of one record end in the CSV edition of the BIDMC database.</summary>
internal static class BidmcTables
{
    public const string Signals = "_Signals.csv";
    public const string Breaths = "_Breaths.csv";
    public const string Numerics = "_Numerics.csv";
}
