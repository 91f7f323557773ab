namespace NanoMonitor.Virtual.Sensors;

/// <summary>A chip's FIFO. Its depth is a power of two.</summary>
internal sealed class WordFifo(int depth)
{
    public int Count;
    public bool HasOverflowed;

    private readonly int[] _words = new int[depth];
    private int _oldest;

    public bool IsFull => Count == _words.Length;

    public void Push(int word) => _words[(_oldest + Count++) & (_words.Length - 1)] = word;

    public int Pop()
    {
        int word = _words[_oldest];
        _oldest = (_oldest + 1) & (_words.Length - 1);
        Count--;
        return word;
    }

    public void Clear()
    {
        Count = 0;
        HasOverflowed = false;
    }
}
