using Microsoft.Win32.SafeHandles;

namespace NanoMonitor.Bench.Records;

/// <summary>A binary file that is read in pieces, and that another program may still be writing.</summary>
internal sealed class DataFile(string path) : IDisposable
{
    private readonly SafeFileHandle _handle = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
    private byte[] _buffer = [];

    public long Length => RandomAccess.GetLength(_handle);

    /// <summary>
    /// Bytes that stay valid until the next call. Those past the end of the file are zero, up to <paramref name="mayLack"/>.
    /// </summary>
    public ReadOnlySpan<byte> Read(long offset, int count, int mayLack = 0)
    {
        if (_buffer.Length < count)
        {
            _buffer = new byte[count];
        }

        int filled = 0;
        while (filled < count && RandomAccess.Read(_handle, _buffer.AsSpan(filled..count), offset + filled) is > 0 and int read)
        {
            filled += read;
        }

        _buffer.AsSpan(filled..count).Clear();
        return count - filled <= mayLack ? _buffer.AsSpan(0, count) : throw new RecordingException(path, "the file is cut off");
    }

    public void Dispose() => _handle.Dispose();
}
