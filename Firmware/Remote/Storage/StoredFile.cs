using System;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Firmware.Remote.Storage;

/// <summary>
/// One body of data kept as two numbered, checksummed copies. A write always replaces the older copy, so a power cut
/// at any byte leaves the newer one whole. docs/stored-formats.md has the layout.
/// </summary>
internal sealed class StoredFile(IStorage? storage, string name)
{
    /// <summary>After <see cref="Load"/>: something was stored, or may have been, and no copy of it could be used.</summary>
    public bool IsLost;

    private const byte Version = 1;
    private const int VersionOffset = 3;
    private const int SequenceOffset = 4;
    private const int HeaderBytes = 8;

    private int _sequence;
    private bool _newestIsFirst;

    /// <summary>The body of the newest whole copy, or null if there is none.</summary>
    public byte[]? Load()
    {
        IsLost = false;
        byte[]? first = ReadCopy(true);
        byte[]? second = ReadCopy(false);
        _newestIsFirst = first != null && (second == null || SequenceOf(first) - SequenceOf(second) > 0);
        byte[]? newest = _newestIsFirst ? first : second;
        if (newest == null)
        {
            return null;
        }

        IsLost = false;
        _sequence = SequenceOf(newest);
        byte[] body = new byte[newest.Length - HeaderBytes - Checksum.Bytes];
        Array.Copy(newest, HeaderBytes, body, 0, body.Length);
        return body;
    }

    /// <summary>Writes one copy and reads it back. After a failure the same copy is the next to be replaced.</summary>
    public bool Save(byte[] body)
    {
        int length = HeaderBytes + body.Length;
        byte[] file = new byte[length + Checksum.Bytes];
        file[0] = (byte)'n';
        file[1] = (byte)'M';
        file[2] = (byte)name[0];
        file[VersionOffset] = Version;
        Array.Copy(BitConverter.GetBytes(_sequence + 1), 0, file, SequenceOffset, sizeof(int));
        Array.Copy(body, 0, file, HeaderBytes, body.Length);
        Checksum.Append(file, length);
        try
        {
            storage?.Write(NameOf(!_newestIsFirst), file);
        }
        catch (Exception)
        {
            return false;
        }

        byte[]? stored = ReadCopy(!_newestIsFirst);
        if (stored == null || stored.Length != file.Length || BitConverter.ToInt32(stored, length) != BitConverter.ToInt32(file, length))
        {
            return false;
        }

        _sequence++;
        _newestIsFirst = !_newestIsFirst;
        return true;
    }

    private static int SequenceOf(byte[] file) => BitConverter.ToInt32(file, SequenceOffset);

    private string NameOf(bool first) => name + (first ? ".a" : ".b");

    private byte[]? ReadCopy(bool first)
    {
        try
        {
            byte[]? file = storage?.Read(NameOf(first));
            if (file == null || IsWhole(file))
            {
                return file;
            }
        }
        catch (Exception)
        {
            // A copy that cannot be read is no better than a damaged one.
        }

        IsLost = true;
        return null;
    }

    private bool IsWhole(byte[] file) =>
        file.Length >= HeaderBytes + Checksum.Bytes && file[2] == name[0] && file[VersionOffset] == Version
        && Checksum.Ends(file, file.Length);
}
