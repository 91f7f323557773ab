using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Remote;
using NanoMonitor.Firmware.Remote.Streaming;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Recorder;

/// <summary>Ten seconds of frames from the firmware, with every kind of record among them.</summary>
internal static class CapturedStream
{
    public const int FrameMs = 80;

    private const int FrameCount = 10_000 / FrameMs;

    public static IReadOnlyList<byte[]> Frames { get; } = Capture();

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
        for (int second = 0; second < 11; second++)
        {
            bytes.AddRange(bed.Run(1).Monitor.Board.Remote.Serial.ReceiveText().Select(letter => (byte)letter));
        }

        var frames = new List<byte[]>();
        for (int start = 0; frames.Count < FrameCount; start += frames[^1].Length)
        {
            frames.Add([.. bytes.Slice(start, bytes[start + FrameFormat.LengthOffset])]);
        }

        return frames;
    }
}
