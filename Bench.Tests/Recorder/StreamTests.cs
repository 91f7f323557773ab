using CsCheck;
using NanoMonitor.Bench.Recorder;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Remote;
using NanoMonitor.Firmware.Remote.Streaming;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Recorder;

/// <summary>The firmware's frames and the recorder's parser. Set CsCheck_Iter to search for longer.</summary>
public class StreamTests
{
    [Theory]
    [InlineData(80, 10, 0)]
    [InlineData(63, 150, 100)]
    [InlineData(131, 10, 0)]
    [InlineData(80, 5_000, 3_000)]
    public void Every_sample_arrives_with_its_time_through_noise_commands_and_a_flash_write(int bpm, int noiseUv, int movementPercent)
    {
        var bed = new Bed(new SyntheticPatient { RateBpm = bpm, EcgNoiseUv = noiseUv, ProbeMovementPercent = movementPercent }).Run(3);
        var (serial, all) = (bed.Monitor.Board.Remote.Serial, bed.State.Signals);
        Signal[] signals = [all.Ecg1, all.Ecg2, all.Arterial, all.Red, all.Infrared, all.Impedance];
        var taken = signals.Select(_ => new List<(long TimeUs, int Value)>()).ToArray();
        long[] next = [.. signals.Select(signal => signal.Count)];
        var (parser, frames, buffer) = (new FrameParser(), new List<Frame>(), new byte[4096]);
        serial.Send("STR ON\nMEAS:LIST?\nSTR ON\nSET beat_tone,on\n");
        while (bed.Monitor.NowMs < 18_000)
        {
            bed.Monitor.Tick();
            frames.AddRange(parser.Feed(buffer.AsSpan(0, serial.Receive(buffer, 0, buffer.Length))));
            foreach (var (place, signal) in signals.Index())
            {
                for (next[place] = Math.Max(next[place], signal.RunStart); next[place] < signal.Count; next[place]++)
                {
                    taken[place].Add((signal.TimeUsAt(next[place]), signal.Samples[next[place] & signal.Mask]));
                }
            }
        }

        Assert.Equal(Enumerable.Range(0, frames.Count), frames.Select(frame => frame.Number));
        Assert.Equal(1, bed.Monitor.Board.Remote.Flash.Writes);
        foreach (var (place, signal) in signals.Index())
        {
            int halfIntervalUs = signal.NominalIntervalUs / 2;
            var sent = SamplesIn(frames, (RecordKind)place);
            var due = taken[place].SkipWhile(sample => sample.TimeUs < sent[0].TimeUs - halfIntervalUs).ToList();
            Assert.InRange((due.Count - sent.Count) * signal.NominalIntervalUs, 0, RecordWriter.ArrivedMs * 1000);
            Assert.Equal(due.Take(sent.Count), sent, (a, b) => a.Value == b.Value && Math.Abs(a.TimeUs - b.TimeUs) < halfIntervalUs);
        }
    }

    [Fact]
    public void The_stream_alone_never_waits_for_the_UART()
    {
        var bed = new Bed(new SyntheticPatient { RateBpm = 240, EcgNoiseUv = 2_000, Paced = true });
        var serial = bed.Monitor.Board.Remote.Serial;
        serial.Send("STR ON\n");
        bed.Run(21);
        Assert.Equal(0, serial.BlockedUs);
        Assert.InRange(serial.BytesWritten / 21, 1_300, 1_600);
    }

    [Fact]
    public void Whatever_lies_between_frames_and_however_they_are_split_all_are_found() => Gen.Select(
        Gen.OneOf(Gen.Byte, Gen.Const(FrameFormat.Marker)).Array[0, 300].Array[20], Gen.Int[1, 400]).Sample(
        (noises, pieceBytes) =>
        {
            var bytes = noises.Zip(CapturedStream.Frames, (noise, frame) => noise.Concat(frame)).SelectMany(piece => piece);
            var parser = new FrameParser();
            var found = bytes.Concat(new byte[byte.MaxValue]).Chunk(pieceBytes).SelectMany(piece => parser.Feed(piece));
            Assert.Equal(Enumerable.Range(0, 20), found.Select(frame => frame.Number));
        },
        threads: 1);

    [Fact]
    public void Any_one_wrong_bit_loses_that_frame_and_no_other()
    {
        var (first, second) = (CapturedStream.Frames[1], CapturedStream.Frames[2]);
        for (int bit = 0; bit < first.Length * 8; bit++)
        {
            byte[] bytes = [.. first, .. second, .. new byte[byte.MaxValue]];
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Equal(2, Assert.Single(new FrameParser().Feed(bytes)).Number);
        }
    }

    [Fact]
    public void No_records_under_a_true_checksum_upset_the_parser_or_the_writer() => Gen.Select(
        Gen.Int[0, CapturedStream.Frames.Count - 1], Gen.Int[0, 999], Gen.Byte.Array[1, 3],
        Gen.OneOf(Gen.Byte, Gen.Byte[16, 19]).Array[0, 12]).Array[1, 40].Sample(
        changes =>
        {
            using var folder = new TempFolder();
            var parser = new FrameParser();
            var first = parser.Feed(CapturedStream.Frames[0])[0];
            var files = new DiscardedFiles(folder.PathOf("r"));
            using var writer = new RecordWriter(files, first.Setup, new RecordClock(first, default), (_, _) => { });
            foreach (var (number, (pick, place, patch, extra)) in changes.Index())
            {
                byte[] body = CapturedStream.Frames[pick][..^Checksum.Bytes];
                byte[] bytes = [.. body, .. place % 2 == 0 ? [] : extra, .. new byte[Checksum.Bytes]];
                patch.CopyTo(bytes, FrameFormat.HeaderBytes + (place % (bytes.Length - FrameFormat.HeaderBytes - patch.Length)));
                parser.Feed(CapturedStream.Stamp(bytes, number, first.TimeMs + (number * 80))).ForEach(frame => writer.Add(frame, default));
            }

            writer.Save();
            Assert.InRange(writer.SecondsSaved, 0, changes.Length * 0.08);
        },
        threads: 1);

    private static List<(long TimeUs, int Value)> SamplesIn(List<Frame> frames, RecordKind signal) =>
    [
        .. from frame in frames
           from block in frame.Records.OfType<SampleBlock>()
           where block.Signal == signal
           from i in Enumerable.Range(0, block.Samples.Length)
           select ((frame.TimeMs * 1000) - block.AgeUs + (block.SpanUs * i / block.Samples.Length), block.Samples[i]),
    ];
}
