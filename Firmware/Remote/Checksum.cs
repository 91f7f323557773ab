using System;

namespace NanoMonitor.Firmware.Remote;

/// <summary>
/// The 32-bit check on stored files and stream frames. It takes eight bytes a step, because a CRC a byte at a time
/// would cost the interpreter as much again as making the stream. Damage goes unseen about once in 2^32.
/// </summary>
public static class Checksum
{
    public const int Bytes = sizeof(int);

    // 2^64 divided by the golden ratio. It is odd, so that no step loses information.
    private const long Multiplier = -0x61C8864680B583EB;

    /// <summary>Over the first bytes of an array: at least eight.</summary>
    public static int Of(byte[] data, int length)
    {
        long hash = length;
        int lastWord = length - sizeof(long);
        for (int i = 0; i < lastWord; i += sizeof(long))
        {
            hash = (hash ^ (hash >>> 32) ^ BitConverter.ToInt64(data, i)) * Multiplier;
        }

        // The last word overlaps the one before unless the length is a multiple of eight.
        hash = (hash ^ (hash >>> 32) ^ BitConverter.ToInt64(data, lastWord)) * Multiplier;
        return (int)(((hash ^ (hash >>> 32)) * Multiplier) >> 32);
    }

    /// <summary>Puts the checksum of the first bytes straight after them, low byte first.</summary>
    public static void Append(byte[] data, int length)
    {
        int checksum = Of(data, length);
        data[length] = (byte)checksum;
        data[length + 1] = (byte)(checksum >> 8);
        data[length + 2] = (byte)(checksum >> 16);
        data[length + 3] = (byte)(checksum >> 24);
    }

    /// <summary>Whether the first bytes of an array, at least twelve, end in their own checksum.</summary>
    public static bool Ends(byte[] data, int length) => Of(data, length - Bytes) == BitConverter.ToInt32(data, length - Bytes);
}
