using NanoMonitor.Bench.Recorder;

namespace NanoMonitor.Bench.Tests.Recorder;

/// <summary>A recording of which only the header is kept.</summary>
internal sealed class DiscardedFiles(string stem) : RecordFiles(stem)
{
    public override Stream Create(string suffix) => suffix.StartsWith(Header, StringComparison.Ordinal) ? base.Create(suffix) : Stream.Null;
}
