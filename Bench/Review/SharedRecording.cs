using NanoMonitor.Bench.Records;

namespace NanoMonitor.Bench.Review;

/// <summary>Lets the replay and the page read one recording at once. It does not own it.</summary>
internal sealed class SharedRecording(Recording recording) : Recording(recording.FilePath)
{
    private readonly Lock _lock = new();

    public override long OriginMs => recording.OriginMs;

    public override string? ClockNote => recording.ClockNote;

    public override IReadOnlyList<SignalInfo> Signals => recording.Signals;

    public override double DurationSeconds => recording.DurationSeconds;

    public override double FrameRateHz => recording.FrameRateHz;

    public override IReadOnlyList<string> Comments => recording.Comments;

    public override DateTime? Start => recording.Start;

    public override void Dispose()
    {
    }

    protected override void ReadWithin(int signal, long firstSample, Span<double> values)
    {
        lock (_lock)
        {
            recording.Read(signal, firstSample, values);
        }
    }
}
