using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Records;

/// <summary>
/// A list that costs no more memory as it grows: its full blocks go to a temporary file. It is quickest read in order.
/// </summary>
internal sealed class Spool<T> : IReadOnlyList<T>, IDisposable
    where T : unmanaged
{
    private const int BlockItems = 1 << 11;

    private readonly T[] _tail = new T[BlockItems];
    private readonly T[] _cached = new T[BlockItems];
    private long _cachedBlock = -1;
    private NewFile? _file;

    public long Length { get; private set; }

    public int Count => checked((int)Length);

    public T this[int index] => this[(long)index];

    public T this[long index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((ulong)index, (ulong)Length, nameof(index));
            long block = index / BlockItems;
            return (block == _cachedBlock ? _cached : block == Length / BlockItems ? _tail : Load(block))[index % BlockItems];
        }
    }

    public void Add(T item)
    {
        _tail[Length % BlockItems] = item;
        if ((Length + 1) % BlockItems == 0)
        {
            FileAt(Length / BlockItems).Write(MemoryMarshal.AsBytes(_tail.AsSpan()));
        }

        Length++;
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (long index = 0; index < Length; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Dispose() => _file?.Dispose();

    private T[] Load(long block)
    {
        FileAt(block).ReadExactly(MemoryMarshal.AsBytes(_cached.AsSpan()));
        _cachedBlock = block;
        return _cached;
    }

    private NewFile FileAt(long block)
    {
        if (_file == null)
        {
            // An open file outlives its name, and so goes with the process however that ends.
            string folder = Path.GetTempPath();
            _file = NewFile.Create(Path.Combine(folder, $"nanomon-{Guid.NewGuid():N}"), $"The temporary folder {folder}", isPrivate: true);
            File.Delete(_file.Name);
        }

        _file.Position = block * BlockItems * Unsafe.SizeOf<T>();
        return _file;
    }
}
