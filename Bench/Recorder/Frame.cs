using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Firmware.Remote.Streaming;

namespace NanoMonitor.Bench.Recorder;

/// <summary>One frame of the stream. Its time is the board's; each record says how long before that it happened.</summary>
internal sealed record Frame(int Number, long TimeMs, IReadOnlyList<FrameRecord> Records)
{
    public SetupRecord? Setup => Records.OfType<SetupRecord>().FirstOrDefault();
}

internal abstract record FrameRecord;

/// <summary>Consecutive samples of one signal. The span runs from the first to the one after the last.</summary>
internal sealed record SampleBlock(RecordKind Signal, long AgeUs, long SpanUs, int[] Samples) : FrameRecord;

internal sealed record PaceRecord(int AgeMs) : FrameRecord;

internal sealed record EventRecord(int AgeMs, EventKind Kind, int Subject, Reason Reason, int Value) : FrameRecord;

/// <summary>The alarms whose conditions hold, and the numbers on the screen in the order of <c>NumberCatalog</c>.</summary>
internal sealed record NumbersRecord(long ActiveAlarms, RateSource RateSource, int?[] Values) : FrameRecord;

internal sealed record SetupRecord(BoardKind Board, int[] Settings, string Serial) : FrameRecord;
