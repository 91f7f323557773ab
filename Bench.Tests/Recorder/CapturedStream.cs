using NanoMonitor.Bench.Recorder;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Remote;
using NanoMonitor.Firmware.Remote.Streaming;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Recorder;

/// <summary>The firmware's frames from one set-up frame up to the next, with every kind of record among them.</summary>
internal static class CapturedStream
{
    private static readonly List<byte[]> Captured = Capture();
    private static readonly List<Frame> Parsed = new FrameParser().Feed([.. Captured.SelectMany(frame => frame)]);

    public static IReadOnlyList<byte[]> Frames { get; } = Captured[..Parsed.FindIndex(1, frame => frame.Setup != null)];

    /// <summary>The time of a frame since the first, if they are played round and round.</summary>
    public static long TimeMsOf(int place) =>
        (place / Frames.Count * (Parsed[Frames.Count].TimeMs - Parsed[0].TimeMs)) + Parsed[place % Frames.Count].TimeMs - Parsed[0].TimeMs;

    /// <summary>Gives a frame another number and time, and seals it again.</summary>
    public static byte[] Stamp(byte[] frame, int number, long timeMs)
    {
        frame[FrameFormat.LengthOffset] = (byte)frame.Length;
        BitConverter.GetBytes(number).CopyTo(frame, FrameFormat.NumberOffset);
        Array.Copy(BitConverter.GetBytes(timeMs), 0, frame, FrameFormat.TimeOffset, FrameFormat.HeaderBytes - FrameFormat.TimeOffset);
        Checksum.Append(frame, frame.Length - Checksum.Bytes);
        return frame;
    }

    private static List<byte[]> Capture()
    {
        var bed = new Bed(new SyntheticPatient { Paced = true }).Run(8);
        var serial = bed.Monitor.Board.Remote.Serial;
        serial.Send("STR ON\nSYST:TIME 1,2,3\n");
        var bytes = new List<byte>();
        for (int second = 0; second < 12; second++)
        {
            bytes.AddRange(bed.Run(1).Monitor.Board.Remote.Serial.ReceiveText().Select(letter => (byte)letter));
        }

        var frames = new List<byte[]>();
        for (int start = 0; start + FrameFormat.MaxBytes < bytes.Count; start += frames[^1].Length)
        {
            frames.Add([.. bytes.Slice(start, bytes[start + FrameFormat.LengthOffset])]);
        }

        return frames;
    }
}
