namespace NanoMonitor.Bench.Faults;

internal sealed record Breach(Rule Rule, string Detail);
