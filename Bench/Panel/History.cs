namespace NanoMonitor.Bench.Panel;

/// <summary>The latest items of an endless series, which any number of readers follow at their own pace.</summary>
internal sealed class History<T>(int capacity)
{
    private readonly Queue<T> _items = new();

    public long Count { get; private set; }

    public void Add(T item)
    {
        _items.Enqueue(item);
        if (++Count > capacity)
        {
            _items.Dequeue();
        }
    }

    /// <summary>Those still held from item number <paramref name="next"/> on, which then moves past them.</summary>
    public T[] Since(ref long next)
    {
        T[] fresh = [.. _items.TakeLast((int)Math.Min(Count - next, capacity))];
        next = Count;
        return fresh;
    }
}
