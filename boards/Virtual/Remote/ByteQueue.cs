namespace NanoMonitor.Virtual.Remote;

/// <summary>A bounded first-in, first-out buffer that takes no memory until it is used.</summary>
internal sealed class ByteQueue(int capacity)
{
    public int Count;

    private byte[]? _bytes;
    private int _head;

    /// <summary>False, and the byte is lost, if the queue is full.</summary>
    public bool Add(byte value)
    {
        if (Count == capacity)
        {
            return false;
        }

        _bytes ??= new byte[capacity];
        _bytes[(_head + Count++) % capacity] = value;
        return true;
    }

    public byte Take()
    {
        byte value = _bytes![_head];
        _head = (_head + 1) % capacity;
        Count--;
        return value;
    }

    public int TakeInto(byte[] buffer, int offset, int maxLength)
    {
        int length = Count < maxLength ? Count : maxLength;
        for (int i = 0; i < length; i++)
        {
            buffer[offset + i] = Take();
        }

        return length;
    }
}
