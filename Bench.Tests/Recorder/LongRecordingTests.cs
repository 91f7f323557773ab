using NanoMonitor.Bench.Ports;
using NanoMonitor.Bench.Recorder;
using NanoMonitor.Bench.Tests.Support;
using Xunit.Abstractions;

namespace NanoMonitor.Bench.Tests.Recorder;

/// <summary>It measures the whole process's heap, so no other test may run beside it.</summary>
[CollectionDefinition(nameof(LongRecordingTests), DisableParallelization = true)]
[Collection(nameof(LongRecordingTests))]
public class LongRecordingTests(ITestOutputHelper output)
{
    private const int Hours = 96;

    [Fact]
    [Trait("Category", "Slow")]
    public void Ninety_six_hours_take_no_more_memory_than_one()
    {
        using var folder = new TempFolder();
        using var port = new EndlessPort();
        using var printed = new StringWriter();
        new RecordingSession(port, new DiscardedFiles(folder.PathOf("r")), printed).Run(Hours * 3600, CancellationToken.None);

        Assert.Contains("Recorded 96:00:00. Critical alarms: 0. Gaps: 0.", printed.ToString(), StringComparison.Ordinal);
        Assert.Matches(@"^r 8 200 691200\d\d ", File.ReadAllText(folder.PathOf("r.hea")));

        // A leak of one byte a frame would come to 3 MB.
        long growth = port.HeapBytesByHour[Hours] - port.HeapBytesByHour[1];
        output.WriteLine($"The heap grew by {growth} bytes.");
        Assert.InRange(growth, long.MinValue, 1_000_000);
    }

    /// <summary>Plays the captured frames round and round, from just before 32 bits of frames and of milliseconds run out.</summary>
    private sealed class EndlessPort() : BoardPort("the test's port")
    {
        private int _sent;

        public List<long> HeapBytesByHour { get; } = new(Hours + 1);

        public override TimeSpan Elapsed => TimeSpan.FromMilliseconds(CapturedStream.TimeMsOf(_sent));

        public override void Open()
        {
        }

        public override void Close()
        {
        }

        public override void Write(byte[] data)
        {
        }

        public override int Read(byte[] buffer)
        {
            if (Elapsed.TotalHours >= HeapBytesByHour.Count)
            {
                HeapBytesByHour.Add(GC.GetTotalMemory(forceFullCollection: true));
            }

            byte[] frame = [.. CapturedStream.Frames[_sent % CapturedStream.Frames.Count]];
            long timeMs = uint.MaxValue - 1000 + (long)Elapsed.TotalMilliseconds;
            CapturedStream.Stamp(frame, int.MaxValue - 1000 + _sent, timeMs).CopyTo(buffer, 0);
            _sent++;
            return frame.Length;
        }
    }
}
